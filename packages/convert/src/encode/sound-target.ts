// Fits the rate, the channels and the bit rate of a track to what a codec can take.
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import { AAC_RATES, bitDepthOf, OPUS_RATE } from '../audio-codecs';
import type { AudioOptions } from '../options';

export interface SoundTarget {
  codec: string;
  sampleRate: number;
  channels: number;
  channelMask: number;
  /** Of a lossless sample, and otherwise 0. */
  bits: number;
  bitRate: number;
}

interface Limits {
  channels: number;
  /** The first is the fallback. Without a list, any rate will do. */
  rates?: number[];
  /** The default for mono and for each pair of channels. Lossless codecs have none. */
  bitRates?: [number, number];
  /** For one channel. */
  maxBitRate?(sampleRate: number): number;
}

const LIMITS: Record<string, Limits> = {
  aac: { channels: 8, rates: [48000, ...AAC_RATES], bitRates: [96000, 160000], maxBitRate: (rate) => 4 * rate },
  opus: { channels: 8, rates: [OPUS_RATE], bitRates: [80000, 128000], maxBitRate: () => 256000 },
  mp3: { channels: 2, rates: [44100, 48000, 32000], bitRates: [128000, 192000] },
  flac: { channels: 8 },
  pcm_s16le: { channels: 64 },
  pcm_s24le: { channels: 64 },
  pcm_f32le: { channels: 64 },
};

/** FFmpeg's AV_CH_* bits for each count of channels, as Opus and FLAC lay them out. */
const USUAL_MASKS = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];
/** AAC's four channels are left, right, centre and back. */
const AAC_QUAD_MASK = 0x107;

export const usualMask = (channels: number): number => USUAL_MASKS[channels] ?? 0;

function pcmFor(source: CodecConfig): string {
  if (source.codec.startsWith('pcm_f')) return 'pcm_f32le';
  return bitDepthOf(source) > 16 ? 'pcm_s24le' : 'pcm_s16le';
}

/** Undefined for a codec that nothing here encodes. Throws for a rate or channels that were asked for in vain. */
export function soundTarget(name: string, source: CodecConfig, asked: AudioOptions): SoundTarget | undefined {
  const codec = name === 'pcm' ? pcmFor(source) : name;
  const limits = LIMITS[codec];
  if (!limits) return;
  const { rates, bitRates, maxBitRate } = limits;
  let sampleRate = asked.sampleRate ?? (source.sampleRate || 48000);
  if (rates && !rates.includes(sampleRate)) sampleRate = rates[0] as number;
  let channels = Math.min(asked.channels ?? (source.channels || 2), limits.channels);
  // Many AAC decoders know no layout of seven channels.
  if (codec === 'aac' && channels === 7) channels = 8;
  if ((asked.sampleRate ?? sampleRate) !== sampleRate)
    throw new RangeError(`${codec} cannot have ${asked.sampleRate} Hz.`);
  if ((asked.channels ?? channels) !== channels)
    throw new RangeError(`${codec} cannot have ${asked.channels} channels.`);

  const ownMask = !bitRates && channels === source.channels && channels > 2 ? source.channelMask : 0;
  const channelMask = ownMask || (codec === 'aac' && channels === 4 ? AAC_QUAD_MASK : usualMask(channels));
  if (!bitRates) {
    const bits = codec === 'flac' ? (bitDepthOf(source) > 16 ? 24 : 16) : bitDepthOf({ codec });
    return { codec, sampleRate, channels, channelMask, bits, bitRate: 0 };
  }
  const bitRate = asked.bitRate ?? (channels === 1 ? bitRates[0] : (bitRates[1] * channels) / 2);
  const most = channels * (maxBitRate?.(sampleRate) ?? Infinity);
  return { codec, sampleRate, channels, channelMask, bits: 0, bitRate: Math.round(Math.min(bitRate, most)) };
}
