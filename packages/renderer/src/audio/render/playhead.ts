import type { Speed } from '../protocol';
import { createChannels, type SampleBuffer } from './sample-buffer';
import { type Sonic, STRETCH_LOOKAHEAD, type Stretcher } from './stretcher';

/** Seconds. Long enough to leave no click, and too short to hear as a fade. */
export const FADE = 0.005;
/** Samples read from the buffer at a time. */
const SLICE = 256;

/**
 * Reads a SampleBuffer onwards from one position at one speed. It fades in when it starts, and out when it runs short
 * of samples or is released, so that nothing clicks.
 */
export class Playhead {
  readonly speed: Speed;
  /** Fades out for good. */
  released = false;
  readonly #buffer: SampleBuffer;
  readonly #sampleRate: number;
  readonly #start: number;
  readonly #stretcher: Stretcher | undefined;
  readonly #slice: Float32Array[];
  #samplesOut = 0;
  #samplesStretched = 0;
  #gain = 0;

  constructor(buffer: SampleBuffer, time: number, speed: Speed, sampleRate: number, sonic: Sonic) {
    this.speed = speed;
    this.#buffer = buffer;
    this.#sampleRate = sampleRate;
    // On the sample grid, sound at the device's own rate passes untouched.
    this.#start = Math.round(time * sampleRate) / sampleRate;
    this.#slice = createChannels(buffer.channelCount, SLICE);
    if (speed.preservesPitch && speed.rate !== 1)
      this.#stretcher = sonic.createStretcher(sampleRate, buffer.channelCount, speed.rate);
  }

  /** The media time of the next sample out. */
  get time(): number {
    return this.#start + (this.#samplesOut * this.speed.rate) / this.#sampleRate;
  }

  get silent(): boolean {
    return this.#gain === 0;
  }

  /** Adds its next samples to `outputs`. Returns false if it has to stand still. */
  render(outputs: Float32Array[]): boolean {
    const length = outputs[0]?.length ?? 0;
    // It gives up while there is still enough left to fade out on.
    const needed = (length / this.#sampleRate + 2 * FADE) * this.speed.rate + (this.#stretcher ? STRETCH_LOOKAHEAD : 0);
    const open = !this.released && this.time + needed <= this.#buffer.end;
    if (!open && this.silent) return false;
    const slope = (open ? 1 : -1) / (FADE * this.#sampleRate);
    const gainAt = (sample: number) => Math.min(1, Math.max(0, this.#gain + slope * sample));
    for (let offset = 0; offset < length; offset += SLICE) {
      const count = Math.min(SLICE, length - offset);
      this.#fillSlice(count);
      outputs.forEach((output, channel) => {
        const samples = this.#slice[channel] as Float32Array;
        for (let i = 0; i < count; i++)
          output[offset + i] = (output[offset + i] as number) + (samples[i] as number) * gainAt(i + 1);
      });
      this.#gain = gainAt(count);
      this.#samplesOut += count;
    }
    return true;
  }

  close(): void {
    this.#stretcher?.close();
  }

  #fillSlice(count: number): void {
    const stretcher = this.#stretcher;
    const interval = 1 / this.#sampleRate;
    if (!stretcher) {
      this.#buffer.read(this.time, interval * this.speed.rate, this.#slice, count);
      return;
    }
    while (stretcher.available < count) {
      this.#buffer.read(this.#start + this.#samplesStretched * interval, interval, this.#slice, SLICE);
      stretcher.write(this.#slice, SLICE);
      this.#samplesStretched += SLICE;
    }
    stretcher.read(this.#slice, count);
  }
}
