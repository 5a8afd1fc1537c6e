// The hooks that the main bundle holds. All the work is in subtitles.lazy.ts, which loads when a track needs it.
import type { ElementView, TrackDescription } from '@anyvideo/core';
import type { MediaInfo } from '@anyvideo/wasm-decoder';
import { importLazy } from '../lazy';
import type { EmbeddedOptions, EmbeddedReaders } from './embedded-readers';
import { host } from './host';
import type * as Subtitles from './subtitles.lazy';
import { warn } from './warn';

const CHAPTERS = 'chapters';

const load = () => importLazy<typeof Subtitles>(new URL('./anyvideo-subtitles.lazy.js', import.meta.url));

/** Reads SRT and ASS/SSA; null for anything else. Rejects when the file is past a limit. */
export const readTextTrack = async (bytes: Uint8Array, element: HTMLTrackElement): Promise<VTTCue[] | null> =>
  (await load()).readTrackFile(host, bytes, element);

/** Draws the active cues of a video element's showing tracks. */
export function attachSubtitles(view: ElementView): void {
  let overlay: Promise<{ update(): void } | undefined> | undefined;
  view.watch(({ type }) => {
    if (type === 'attribute' || !('videoWidth' in view.element)) return;
    if (!overlay && Array.from(view.element.textTracks).some(({ mode }) => mode === 'showing')) {
      overlay = load().then(
        ({ createOverlay }) => createOverlay(view),
        (error) => void warn('Subtitles cannot be shown', error),
      );
    }
    overlay?.then((loaded) => loaded?.update());
  });
}

const chapterCues = ({ chapters }: MediaInfo) =>
  chapters.map(
    ({ start, end, title }) => new VTTCue(start, end, title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')),
  );

export interface EmbeddedText {
  tracks: TrackDescription[];
  /** The tracks whose cues are wanted. */
  select(ids: string[]): void;
  /** Call it after each seek, and a few times a second in playback. */
  moved(): void;
  close(): void;
}

/** The subtitles and chapters inside a file. */
export function openEmbeddedText(options: EmbeddedOptions): EmbeddedText {
  const { info } = options.feed;
  const tracks = info.tracks
    .filter(({ type }) => type === 'subtitle')
    .map(({ id, kind, label, language, isDefault }) => ({ id: String(id), kind, label, language, isDefault }));
  let chaptersDue = info.chapters.length > 0;
  if (chaptersDue) tracks.push({ id: CHAPTERS, kind: CHAPTERS, label: '', language: '', isDefault: false });
  let readers: Promise<EmbeddedReaders | undefined> | undefined;
  let isOpen = true;
  const deliver = (trackId: string, cues: VTTCue[]) => isOpen && options.deliver(trackId, cues);

  return {
    tracks,
    select(ids) {
      if (chaptersDue && ids.includes(CHAPTERS)) {
        chaptersDue = false;
        queueMicrotask(() => deliver(CHAPTERS, chapterCues(info)));
      }
      if (ids.some((id) => id !== CHAPTERS)) {
        readers ??= load().then(
          ({ EmbeddedReaders }) => new EmbeddedReaders(host, { ...options, deliver }),
          (error) => void warn('Subtitles cannot be read', error),
        );
      }
      readers?.then((loaded) => isOpen && loaded?.select(ids));
    },
    moved: () => void readers?.then((loaded) => loaded?.moved()),
    close() {
      isOpen = false;
      readers?.then((loaded) => loaded?.select([]));
    },
  };
}
