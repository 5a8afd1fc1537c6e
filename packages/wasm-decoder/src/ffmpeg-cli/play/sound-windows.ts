import type { CodecConfig } from '../../types';
import { type Stream, timingFilter } from '../probed-stream';
import { findSplice } from './splice';
import { WINDOW_BYTES, type Window, type Windows } from './windows';

/** Seconds. The overlap of two windows lies in the middle of a chunk, so that either may be off by nearly half of it. */
const CHUNK = 0.3;
const MAX_WINDOW = 30;
/** Decoded and dropped, for codecs whose frames depend on those before. */
const PREROLL = 0.5;
/** The samples a channel by which a window is matched to the one before. */
const TAIL = 512;

/** Windows overlap, and are joined where their waveforms meet. Positions count samples a channel. */
export class SoundWindows implements Windows {
  readonly chunkBytes: number;
  readonly maxChunks: number;
  readonly maxBlindBackoff = 4;
  readonly #config: CodecConfig;
  readonly #rate: number;
  readonly #channels: number;
  readonly #chunkLength: number;
  /** The end of what was taken: its samples, its place by the last window's timestamps, and its time by counting. */
  #end: { tail: Float32Array; stamp: number; time: number } | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly origin: number,
    private readonly start: number,
  ) {
    const { sampleRate = 0, channels = 0 } = stream.config;
    this.#rate = sampleRate;
    this.#channels = channels;
    this.#config = { codec: 'pcm_f32le', sampleRate, channels };
    this.#chunkLength = Math.max(Math.ceil(CHUNK * sampleRate), 4 * TAIL);
    this.chunkBytes = 4 * channels * this.#chunkLength;
    this.maxChunks = Math.max(Math.floor(Math.min(MAX_WINDOW / CHUNK, WINDOW_BYTES / this.chunkBytes)), 3);
  }

  next(backoff: number): Window {
    const [rate, channels, before] = [this.#rate, this.#channels, this.#end];
    const from = Math.floor(before ? before.stamp - this.#chunkLength / 2 : (this.start + this.origin) * rate);
    const seek = from / rate - this.origin - PREROLL - backoff;
    const filters = [
      timingFilter(this.stream),
      // Gaps become silence, so that a window's first timestamp places all of it.
      `aresample=${rate}:async=1:min_hard_comp=0.1,asettb=1/${rate},atrim=start_pts=${from}`,
      `asetnsamples=n=${this.#chunkLength}:p=0,ashowinfo`,
    ];
    let position: number | undefined;
    return {
      seek,
      outputArgs: ['-af', filters.join(), '-ac', `${channels}`, '-f', 'f32le'],
      isWidest: seek <= 0,
      joins: (stamp) => stamp <= from + TAIL,
      take: (chunk, stamp) => {
        const sound = new Float32Array(chunk.buffer, 0, chunk.length / 4);
        const overlaps = before && position === undefined;
        const skipped = overlaps ? findSplice(before.tail, sound, (before.stamp - stamp) * channels, channels) : 0;
        position = (position ?? stamp) + sound.length / channels;
        const duration = (sound.length - skipped) / channels / rate;
        if (!duration) return;
        const time = this.#end?.time ?? stamp / rate - this.origin;
        this.#end = { tail: sound.slice(-TAIL * channels), stamp: position, time: time + duration };
        return { data: chunk.subarray(4 * skipped), time, duration, key: true, config: this.#config };
      },
    };
  }
}
