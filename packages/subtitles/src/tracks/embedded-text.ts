import type { TrackDescription } from '@anyvideo/core';
import type { MediaInfo } from '@anyvideo/wasm-decoder';
import { captionedVideo, describeChannel, FIRST_CHANNEL } from '../captions/caption-tracks';
import type { EmbeddedOptions, EmbeddedReaders } from './embedded-readers';
import { load } from './load';
import { warn } from './warn';

const CHAPTERS = 'chapters';

const chapterCues = ({ chapters }: MediaInfo) =>
  chapters.map(
    ({ start, end, title }) => new VTTCue(start, end, title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')),
  );

export interface EmbeddedText {
  /** Grows when the feed finds a late track. */
  tracks: TrackDescription[];
  /** The tracks whose cues are wanted, and by how many seconds subtitles are delayed. */
  select(ids: string[], delay?: number): void;
  /** Call it after each seek, and a few times a second in playback. */
  moved(): void;
  close(): void;
}

/** Lists the subtitle and chapter tracks inside a file, and delivers the cues of those that are selected. */
export function openEmbeddedText(options: EmbeddedOptions): EmbeddedText {
  const { info } = options.feed;
  let chaptersDue = info.chapters.length > 0;
  const chapters = chaptersDue ? [{ id: CHAPTERS, kind: CHAPTERS, label: '', language: '', isDefault: false }] : [];
  const captions = captionedVideo(info) ? [describeChannel(FIRST_CHANNEL)] : [];
  let readers: Promise<EmbeddedReaders | undefined> | undefined;
  let isOpen = true;
  let delay = 0;
  const currentTime = () => Math.max(0, options.currentTime() - delay);
  const deliver = (trackId: string, cues: VTTCue[]) => isOpen && options.deliver(trackId, cues);

  return {
    get tracks() {
      const subtitles = info.tracks
        .filter(({ type }) => type === 'subtitle')
        .map(({ id, kind, label, language, isDefault }) => ({ id: String(id), kind, label, language, isDefault }));
      return [...subtitles, ...captions, ...chapters];
    },
    select(ids, seconds = 0) {
      delay = seconds;
      if (chaptersDue && ids.includes(CHAPTERS)) {
        chaptersDue = false;
        queueMicrotask(() => deliver(CHAPTERS, chapterCues(info)));
      }
      if (ids.some((id) => id !== CHAPTERS) || (captions.length && options.found)) {
        readers ??= load().then(
          ({ EmbeddedReaders }) => new EmbeddedReaders({ ...options, currentTime, deliver }),
          (error) => void warn('Subtitles cannot be read', error),
        );
      }
      readers?.then((loaded) => isOpen && loaded?.select(ids));
    },
    moved: () => void readers?.then((loaded) => loaded?.moved()),
    close() {
      isOpen = false;
      readers?.then((loaded) => loaded?.close());
    },
  };
}
