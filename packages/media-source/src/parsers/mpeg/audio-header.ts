// The frame headers of the self-framing sound codecs: MPEG audio, AAC in ADTS, AC-3 and E-AC-3.
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import { BitReader } from '@anyvideo/wasm-decoder/internal';

export interface AudioHeader {
  config: CodecConfig;
  /** The size of the whole frame, in bytes. */
  size: number;
  /** The bytes at its start that the decoder does not take. */
  skip: number;
  /** 0 for a frame that adds channels to the one before. */
  duration: number;
}

/** Gives null where `bytes`, which must be at least AUDIO_HEADER_SIZE long, does not begin with a header. */
export type AudioHeaderReader = (bytes: Uint8Array) => AudioHeader | null;

export const AUDIO_HEADER_SIZE = 8;

const fieldsOf = (bytes: Uint8Array) => new BitReader(bytes, 'An audio frame');

// In kbit/s, from index 1.
const MPEG1_RATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG2_RATES = [
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

export const readMpegAudioHeader: AudioHeaderReader = (bytes) => {
  const fields = fieldsOf(bytes);
  if (fields.bits(11) !== 0x7ff) return null;
  // MPEG 2.5 and MPEG 2 have a quarter and half of MPEG 1's sample rates.
  const divisor = [4, 0, 2, 1][fields.bits(2)];
  const layer = 4 - fields.bits(2);
  const rates = divisor === 1 ? MPEG1_RATES[layer - 1] : MPEG2_RATES[layer === 1 ? 0 : 1];
  const kilobits = rates?.[fields.skip(1).bits(4) - 1];
  const baseRate = [44100, 48000, 32000][fields.bits(2)];
  if (!divisor || layer === 4 || !kilobits || !baseRate) return null;
  const padding = fields.bits(1);
  const channels = fields.skip(1).bits(2) === 3 ? 1 : 2;
  const sampleRate = baseRate / divisor;
  const samples = layer === 1 ? 384 : layer === 3 && divisor > 1 ? 576 : 1152;
  const slot = layer === 1 ? 4 : 1;
  const size = (Math.floor((samples * kilobits * 125) / sampleRate / slot) + padding) * slot;
  return { config: { codec: `mp${layer}`, sampleRate, channels }, size, skip: 0, duration: samples / sampleRate };
};

const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

export const readAdtsHeader: AudioHeaderReader = (bytes) => {
  const fields = fieldsOf(bytes);
  if (fields.bits(12) !== 0xfff || fields.skip(1).bits(2)) return null;
  const headerSize = fields.bits(1) ? 7 : 9;
  const objectType = fields.bits(2) + 1;
  const rateIndex = fields.bits(4);
  const layout = fields.skip(1).bits(3);
  const size = fields.skip(4).bits(13);
  const blocks = fields.skip(11).bits(2) + 1;
  const sampleRate = AAC_RATES[rateIndex];
  if (!sampleRate || size <= headerSize) return null;
  const duration = (1024 * blocks) / sampleRate;
  // Layout 0 is described inside the frame, which the decoder makes out only when it also sees the header.
  if (!layout) return { config: { codec: 'aac', sampleRate, channels: 2 }, size, skip: 0, duration };
  const extradata = Uint8Array.of((objectType << 3) | (rateIndex >> 1), (rateIndex << 7) | (layout << 3));
  const config = { codec: 'aac', extradata, sampleRate, channels: layout === 7 ? 8 : layout };
  return { config, size, skip: headerSize, duration };
};

const DOLBY_RATES = [48000, 44100, 32000];
const DOLBY_CHANNELS = [2, 1, 2, 3, 3, 4, 4, 5];
const AC3_KILOBITS = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640];

function readAc3(fields: BitReader): AudioHeader | null {
  const sampleRate = DOLBY_RATES[fields.skip(16).bits(2)];
  const kilobits = AC3_KILOBITS[fields.bits(5)];
  const padding = fields.bits(1);
  if (!sampleRate || !kilobits) return null;
  const mode = fields.skip(8).bits(3);
  const mixLevels = Number(mode & 1 && mode !== 1) + Number(mode >= 4) + Number(mode === 2);
  const channels = (DOLBY_CHANNELS[mode] ?? 0) + fields.skip(2 * mixLevels).bits(1);
  const words = Math.floor((kilobits * 96000) / sampleRate) + (sampleRate === 44100 ? padding : 0);
  return { config: { codec: 'ac3', sampleRate, channels }, size: 2 * words, skip: 0, duration: 1536 / sampleRate };
}

function readEac3(fields: BitReader): AudioHeader | null {
  const isDependent = fields.bits(2) === 1;
  const substream = fields.bits(3);
  const size = 2 * (fields.bits(11) + 1);
  const fullRate = DOLBY_RATES[fields.bits(2)];
  const code = fields.bits(2);
  const sampleRate = fullRate ?? (DOLBY_RATES[code] ?? 0) / 2;
  if (!sampleRate || size < AUDIO_HEADER_SIZE) return null;
  const blocks = fullRate && code < 3 ? code + 1 : 6;
  const channels = (DOLBY_CHANNELS[fields.bits(3)] ?? 0) + fields.bits(1);
  const duration = isDependent || substream ? 0 : (256 * blocks) / sampleRate;
  return { config: { codec: 'eac3', sampleRate, channels }, size, skip: 0, duration };
}

export const readDolbyHeader: AudioHeaderReader = (bytes) => {
  const fields = fieldsOf(bytes);
  if (fields.bits(16) !== 0x0b77) return null;
  const bitstreamId = (bytes[5] ?? 0) >> 3;
  if (bitstreamId > 16) return null;
  return bitstreamId > 10 ? readEac3(fields) : readAc3(fields);
};
