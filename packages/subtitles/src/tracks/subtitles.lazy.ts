import type { ElementView } from '@anyvideo/core';
import { SubtitleOverlay } from '../draw/overlay';
import { extrasOf } from './cue-factory';
import { warn } from './warn';

export { addSubtitleFile } from './added-tracks';
export { EmbeddedReaders } from './embedded-readers';
export { readTrackFile } from './track-file';

export const createOverlay = (
  view: Pick<ElementView, 'textLayer' | 'element'> & Partial<ElementView>,
  signal?: AbortSignal,
): SubtitleOverlay =>
  new SubtitleOverlay({
    layer: view.textLayer,
    media: view.element,
    signal,
    delay: () => view.subtitleDelay ?? 0,
    artOf: extrasOf,
    assFailed: (error) => warn('ASS subtitles are shown as plain text', error),
  });
