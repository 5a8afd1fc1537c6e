// Decoding without an element.

export { type ClipFormat, type ClipOptions, exportClip } from '@anyvideo/convert';
export type { ErrorCode, RequestChanges, ResolveRequest, RetryPolicy } from '@anyvideo/runtime';
export { AnyVideoError } from '@anyvideo/runtime';
export type {
  Attachment,
  AudioChunk,
  AudioTrackInfo,
  ByteSource,
  CodecConfig,
  ColorInfo,
  DecodedFrame,
  DecoderChoice,
  FrameOptions,
  ImageOptions,
  Media,
  MediaInfo,
  MediaInput,
  MediaPacket,
  OpenMediaOptions,
  Peaks,
  PlanarPixels,
  Plane,
  RangeOptions,
  SubtitleTrackInfo,
  TrackInfo,
  VideoTrackInfo,
} from '@anyvideo/wasm-decoder';
export { openMedia } from '@anyvideo/wasm-decoder';
export { type Config, configure } from './config';
