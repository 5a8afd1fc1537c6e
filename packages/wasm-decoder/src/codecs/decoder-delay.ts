// The priming that FFmpeg's decoders drop from the start of a track whose container states none.
import type { CodecConfig } from '../types';

const OPUS_RATE = 48000;
const AAC_FRAME = 1024;
/** faac signs its first frame, four bytes into a fill element that comes before the sound, and after any ADTS header. */
const FAAC = /^(.{7}|.{9})?.{4}libfaac \d+\.\d/s;

function wmaFrameLength(codec: string, rate: number): number {
  if (rate <= 16000) return 512;
  return rate <= (codec === 'wmav1' ? 32000 : 22050) ? 1024 : 2048;
}

/** In seconds. `first` is the track's first packet. */
export function decoderDelay({ codec, extradata, sampleRate }: CodecConfig, first: Uint8Array): number {
  if (codec === 'opus') return ((extradata?.[10] ?? 0) + 256 * (extradata?.[11] ?? 0)) / OPUS_RATE;
  if (!sampleRate) return 0;
  if (codec === 'wmav1' || codec === 'wmav2') return (2 * wmaFrameLength(codec, sampleRate)) / sampleRate;
  return codec === 'aac' && FAAC.test(String.fromCharCode(...first.subarray(0, 32))) ? AAC_FRAME / sampleRate : 0;
}
