export { openSubtitleDecoder } from './decode/subtitle-decoder';
export { textFormatOf } from './decode/text-packets';
export { type SubtitleSink, TrackReader } from './decode/track-reader';
export type { SubtitleDecoder } from './decode/types';
export { libassAssets, loadDecoders, startDecoder, startLibass } from './decode/workers';
export { SubtitleOverlay } from './draw/overlay';
export type { AssRasterizer, AssScript, BitmapSlot, CueExtras } from './draw/types';
export { readSubtitleFile } from './formats/file';
export type { guessEncoding } from './formats/guess-encoding';
export { checkLimit } from './limits';
export {
  addSubtitles,
  attachSubtitles,
  drawSubtitles,
  type EmbeddedText,
  openEmbeddedText,
  readTextTrack,
} from './tracks/hooks';
export type * from './types';
