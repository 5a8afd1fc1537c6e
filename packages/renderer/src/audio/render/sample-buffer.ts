import { blockFrom, endOf, type PcmBlock } from '../protocol';
import { mix, mixMatrix } from './downmix';
import { reachOf, resample } from './resampler';

export const createChannels = (count: number, length: number): Float32Array[] =>
  Array.from({ length: count }, () => new Float32Array(length));

/**
 * Holds the samples that the audio thread has received, mixed to the speakers' layout. It can be read from any time and
 * at any speed, and resamples as it is read.
 */
export class SampleBuffer {
  readonly channelCount: number;
  /** Where the last block ends. */
  filled = -Infinity;
  /** Nothing may be read from here on. */
  limit = Infinity;
  #isFinished = false;
  readonly #blocks: PcmBlock[] = [];
  #layout = { count: 0, mask: 0, matrix: [] as number[][] };
  #window: Float32Array[] = [];

  constructor(channelCount: number) {
    this.channelCount = channelCount;
  }

  /** Up to where it can be read. */
  get end(): number {
    return Math.min(this.#isFinished ? Infinity : this.filled, this.limit);
  }

  /** Samples may come both from the page and on a line, so those that it already has are left out. */
  append(offered: PcmBlock): void {
    const block = blockFrom(offered, this.filled);
    if (!block) return;
    const { channels, channelMask: mask, length } = block;
    const count = channels.length;
    if (count !== this.#layout.count || mask !== this.#layout.mask)
      this.#layout = { count, mask, matrix: mixMatrix(count, mask, this.channelCount) };
    this.#blocks.push({ ...block, channels: mix(channels, this.#layout.matrix, length) });
    this.filled = endOf(block);
  }

  /** Silence follows the last block for ever. */
  finish(): void {
    this.#isFinished = true;
  }

  forgetBefore(time: number): void {
    while (this.#blocks[0] && endOf(this.#blocks[0]) < time) this.#blocks.shift();
  }

  /** Fills `outputs` with `count` samples, `interval` seconds apart from `time` on. Gaps are silent. */
  read(time: number, interval: number, outputs: Float32Array[], count: number): void {
    for (const output of outputs) output.fill(0, 0, count);
    // Filtering is linear, so where the sample rate changes, each rate is rendered alone and the results add up.
    const rendered: number[] = [];
    for (const { frame, length, sampleRate } of this.#blocks) {
      const step = interval * sampleRate;
      const reach = reachOf(step);
      const start = time * sampleRate;
      if (frame > start + count * step + reach) break;
      if (frame + length < start - reach || rendered.includes(sampleRate)) continue;
      rendered.push(sampleRate);
      if (Math.abs(step - 1) < 1e-9) this.#addSamples(sampleRate, Math.round(start), outputs, count);
      else {
        const first = Math.floor(start) - reach;
        const span = Math.ceil(count * step) + 2 * reach + 2;
        if ((this.#window[0]?.length ?? 0) < span) this.#window = createChannels(this.channelCount, span);
        for (const channel of this.#window) channel.fill(0, 0, span);
        this.#addSamples(sampleRate, first, this.#window, span);
        resample(this.#window, start - first, step, outputs, count);
      }
    }
  }

  #addSamples(sampleRate: number, first: number, outputs: Float32Array[], count: number): void {
    for (const block of this.#blocks) {
      if (block.sampleRate !== sampleRate) continue;
      const offset = block.frame - first;
      if (offset >= count) break;
      const stop = Math.min(count, offset + block.length);
      for (let channel = 0; channel < outputs.length; channel++) {
        const input = block.channels[channel] as Float32Array;
        const output = outputs[channel] as Float32Array;
        for (let i = Math.max(0, offset); i < stop; i++)
          output[i] = (output[i] as number) + (input[i - offset] as number);
      }
    }
  }
}
