import type { Pace } from '../protocol';
import { type Sonic, STRETCH_LOOKAHEAD, type Stretcher } from './stretcher';
import { createChannels, type Tape } from './tape';

/** Seconds. Long enough to leave no click, and too short to hear as a fade. */
const FADE = 0.005;
/** Samples read from the tape at a time. */
const SLICE = 256;

/** Plays a tape from one place at one pace, and fades whenever it starts, starves or is released. */
export class Voice {
  readonly pace: Pace;
  /** Fades out for good. */
  released = false;
  readonly #tape: Tape;
  readonly #sampleRate: number;
  readonly #start: number;
  readonly #stretcher: Stretcher | undefined;
  readonly #slice: Float32Array[];
  #samplesOut = 0;
  #samplesStretched = 0;
  #gain = 0;

  constructor(tape: Tape, time: number, pace: Pace, sampleRate: number, sonic: Sonic) {
    this.pace = pace;
    this.#tape = tape;
    this.#sampleRate = sampleRate;
    // On the sample grid, sound at the device's own rate passes untouched.
    this.#start = Math.round(time * sampleRate) / sampleRate;
    this.#slice = createChannels(tape.channelCount, SLICE);
    if (pace.preservesPitch && pace.rate !== 1)
      this.#stretcher = sonic.createStretcher(sampleRate, tape.channelCount, pace.rate);
  }

  /** The media time of the next sample out. */
  get time(): number {
    return this.#start + (this.#samplesOut * this.pace.rate) / this.#sampleRate;
  }

  get silent(): boolean {
    return this.#gain === 0;
  }

  /** Adds its next samples to `outputs`. Returns false if it has to stand still. */
  render(outputs: Float32Array[]): boolean {
    const length = outputs[0]?.length ?? 0;
    // It gives up while there is still enough left to fade out on.
    const needed = (length / this.#sampleRate + 2 * FADE) * this.pace.rate + (this.#stretcher ? STRETCH_LOOKAHEAD : 0);
    const open = !this.released && this.time + needed <= this.#tape.end;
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
      this.#tape.read(this.time, interval * this.pace.rate, this.#slice, count);
      return;
    }
    while (stretcher.available < count) {
      this.#tape.read(this.#start + this.#samplesStretched * interval, interval, this.#slice, SLICE);
      stretcher.write(this.#slice, SLICE);
      this.#samplesStretched += SLICE;
    }
    stretcher.read(this.#slice, count);
  }
}
