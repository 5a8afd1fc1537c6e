// The entry `@anyvideo/wasm-decoder/subtitles`.
export {
  type AssEvent,
  checkLimit,
  type DecoderHost,
  decoderHost,
  type guessEncoding,
  openSubtitleDecoder,
  readSubtitleFile,
  type Sprite,
  type Subtitle,
  type SubtitleBitmap,
  type SubtitleDecoder,
  type SubtitleSink,
  TrackReader,
} from '@anyvideo/subtitles';
