// Decoding without an element.
export type {
  Attachment,
  AudioChunk,
  AudioTrackInfo,
  ClipFormat,
  ClipOptions,
  CodecConfig,
  ColorInfo,
  DecodedFrame,
  DecoderChoice,
  ErrorCode,
  Media,
  MediaInfo,
  MediaInput,
  OpenMediaOptions,
  PlanarPixels,
  Plane,
  RangeOptions,
  SubtitleTrackInfo,
  TrackInfo,
  VideoTrackInfo,
} from '@anyvideo/wasm-decoder';
export { AnyVideoError, exportClip, openMedia } from '@anyvideo/wasm-decoder';
export { type Config, configure } from './config';
