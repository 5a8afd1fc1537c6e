export interface DecodeWork {
  /** Pictures, or frames of compressed sound, that came out of the decoder. */
  frames: number;
  /** The time spent in the decoder, or waiting for it to take more. */
  seconds: number;
}

/** Adds up a decoder's work between two deliveries, for the page's statistics. */
export class WorkMeter {
  #work: DecodeWork = { frames: 0, seconds: 0 };

  count(frames: number): void {
    this.#work.frames += frames;
  }

  async time<Result>(decode: () => Result | Promise<Result>): Promise<Result> {
    const began = performance.now();
    const result = await decode();
    this.#work.seconds += (performance.now() - began) / 1000;
    return result;
  }

  /** The work since the last call. */
  take(): DecodeWork {
    const work = this.#work;
    this.#work = { frames: 0, seconds: 0 };
    return work;
  }
}
