// The hooks that the main bundle holds. All the work is in subtitles.lazy.ts, which loads when a track needs it.
import type { ElementView } from '@anyvideo/core';
import type { SubtitleSource } from './fetch-subtitles';
import { load } from './load';
import { warn } from './warn';

export { type EmbeddedText, openEmbeddedText } from './embedded-text';

/** Reads any subtitle file; null for an unknown format. Rejects when the file is past a limit. */
export const readTextTrack = async (bytes: Uint8Array, element: HTMLTrackElement): Promise<VTTCue[] | null> =>
  (await load()).readTrackFile(bytes, element);

/** Adds a file as a track of the element's current source, and shows it. */
export const addSubtitles = async (view: ElementView, source: SubtitleSource | SubtitleSource[]): Promise<TextTrack> =>
  (await load()).addSubtitleFile(view, [source].flat());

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

/** Draws the showing tracks of one of the browser's own elements into `textLayer`, until the signal is aborted. */
export const drawSubtitles = (
  element: HTMLMediaElement,
  textLayer: HTMLElement,
  signal: AbortSignal,
): Promise<{ update(): void } | undefined> =>
  load().then(
    ({ createOverlay }) => createOverlay({ element, textLayer }, signal),
    (error) => void warn('Subtitles cannot be shown', error),
  );
