export { readSubtitleFile } from './file';
export type { guessEncoding } from './guess-encoding';
export { type DecoderHost, decoderHost } from './host';
export { checkLimit } from './limits';
export { openSubtitleDecoder, type SubtitleDecoder } from './subtitle-decoder';
export { type SubtitleSink, TrackReader } from './track-reader';
export type * from './types';
