// The entry `@anyvideo/wasm-decoder/subtitles`.
import { libassAssets, loadDecoders, startDecoder, startLibass } from '@anyvideo/subtitles';
import { remotePackets } from '@anyvideo/wasm-decoder/internal';

export {
  type AssEvent,
  checkLimit,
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

/** The functions that start the subtitle workers. `openSubtitleDecoder` takes this, or a variation of it. */
export const decoderHost = { remotePackets, loadDecoders, startDecoder, startLibass, libassAssets };

export type DecoderHost = typeof decoderHost;
