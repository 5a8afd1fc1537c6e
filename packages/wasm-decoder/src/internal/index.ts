// What the packages above use besides the public entry. None of it is published, so it may change freely.

export { BitReader } from '../codecs/bit-reader';
export { codecKind } from '../codecs/codec-strings';
export { colorSpaceOf } from '../codecs/color-space';
export {
  nalReader,
  type PictureFormat,
  readH264Format,
  readHevcFormat,
  readMpeg2Format,
} from '../codecs/sequence-header';
export { videoDecoderConfig } from '../codecs/webcodecs-config';
export { copyFrame } from '../decode/copy-frame';
export { withLineOffers } from '../decode/line-offers';
export { SOUND_PREROLL } from '../decode/sound-stream';
export { feedKind } from '../feed-kind';
export { displaySize } from '../geometry';
export { toBcp47 } from '../language';
export { freePacketData } from '../packet-memory';
export { remotePackets, servePackets } from '../packet-port';
export { instantiate } from '../wasm/instantiate';
export { loadModule } from '../wasm/modules';
