// The few fields of sound codecs' headers that conversion reads or writes.
import type { CodecConfig } from '@anyvideo/wasm-decoder';

/** By sampling frequency index (ISO/IEC 14496-3). */
export const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
export const OPUS_RATE = 48000;

const CODEC_STRINGS: Record<string, string> = { ac3: 'ac-3', eac3: 'ec-3', dts: 'dtsc' };
const STREAM_INFO_BYTES = 34;

export function audioCodecString({ codec, extradata }: CodecConfig): string {
  if (codec !== 'aac') return CODEC_STRINGS[codec] ?? codec;
  const [first = 2 << 3, second = 0] = extradata ?? [];
  return `mp4a.40.${first >> 3 === 31 ? 32 + ((first & 7) << 3) + (second >> 5) : first >> 3}`;
}

export const audioSpecificConfig = (objectType: number, rateIndex: number, channelConfiguration: number): Uint8Array =>
  Uint8Array.of((objectType << 3) | (rateIndex >> 1), (rateIndex << 7) | (channelConfiguration << 3));

/** The rate and the channels of low-complexity AAC in one of its usual layouts. Undefined for any other. */
export function plainAacShape([first = 0, second = 0]: Uint8Array):
  | { sampleRate: number; channels: number }
  | undefined {
  const [sampleRate, layout] = [AAC_RATES[((first & 7) << 1) | (second >> 7)], (second >> 3) & 15];
  if (first >> 3 === 2 && sampleRate && layout >= 1 && layout <= 7)
    return { sampleRate, channels: layout === 7 ? 8 : layout };
}

/** Splits an AAC frame that has an ADTS header into the bare frame and the configuration that the header stands for. */
export function splitAdts(frame: Uint8Array): { data: Uint8Array; extradata: Uint8Array } | undefined {
  const [sync, flags = 0, third = 0, fourth = 0] = frame;
  const headerBytes = flags & 1 ? 7 : 9;
  if (sync !== 0xff || (flags & 0xf6) !== 0xf0 || frame.length <= headerBytes) return;
  const extradata = audioSpecificConfig((third >> 6) + 1, (third >> 2) & 15, ((third & 1) << 2) | (fourth >> 6));
  return { data: frame.subarray(headerBytes), extradata };
}

/** The samples that an Opus decoder drops at the start. */
export const preSkipOf = (head: Uint8Array | undefined): number => (head?.[10] ?? 0) + 256 * (head?.[11] ?? 0);

export function withPreSkip(head: Uint8Array, samples: number): Uint8Array {
  const changed = head.slice();
  if (changed.length >= 12) new DataView(changed.buffer).setUint16(10, samples, true);
  return changed;
}

/** FLAC's STREAMINFO alone, which is all that muxers take. Some containers store it behind the stream's marker. */
export function streamInfoOf(extradata: Uint8Array): Uint8Array {
  const start = extradata.length > STREAM_INFO_BYTES && extradata[0] === 0x66 ? 8 : 0;
  return extradata.slice(start, start + STREAM_INFO_BYTES);
}

/** A STREAMINFO that states this many samples, which take its 36 bits from the middle of byte 13 on. */
export function withTotalSamples(streamInfo: Uint8Array, samples: number): Uint8Array {
  const changed = streamInfo.slice();
  const view = new DataView(changed.buffer);
  view.setUint8(13, (view.getUint8(13) & 0xf0) | (Math.floor(samples / 2 ** 32) & 15));
  view.setUint32(14, samples % 2 ** 32);
  return changed;
}

/** The bits of a sample of lossless sound. Lossy sound has no such number, and 16 hold all that can be heard of it. */
export function bitDepthOf({ codec, extradata, bitsPerCodedSample = 0 }: CodecConfig): number {
  if (codec === 'flac' && extradata) {
    const info = streamInfoOf(extradata);
    return ((((info[12] ?? 0) & 1) << 4) | ((info[13] ?? 0) >> 4)) + 1;
  }
  if (codec === 'truehd' || codec === 'mlp') return 24;
  if (codec === 'alac') return extradata?.[17] ?? 16;
  const isLossless = /^(pcm_|wavpack|ape|tta|tak|wmalossless)/.test(codec);
  return isLossless ? Number(/^pcm_[suf](\d+)/.exec(codec)?.[1] ?? (bitsPerCodedSample || 16)) : 16;
}
