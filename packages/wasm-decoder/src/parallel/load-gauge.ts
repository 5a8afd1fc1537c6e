/** Milliseconds over which the load is judged: enough that a key frame alone does not decide. */
const WINDOW_MS = 250;
/** With less than this share of its time spent decoding, one decoder keeps up, with time for copies and hard stretches. */
const HEAVY_LOAD = 0.6;

/** Tells whether a track's reader is waiting for its one decoder. If not, more of them would only cost memory. */
export class LoadGauge {
  /** Once set it stays so, as with helpers the load on one decoder no longer tells. */
  isHeavy = false;
  #since: number | undefined;
  #busy = 0;

  time<Result>(decode: () => Result): Result {
    const began = performance.now();
    this.#since ??= began;
    const result = decode();
    const now = performance.now();
    this.#busy += now - began;
    if (now - this.#since >= WINDOW_MS) {
      this.isHeavy ||= this.#busy >= HEAVY_LOAD * (now - this.#since);
      [this.#since, this.#busy] = [now, 0];
    }
    return result;
  }
}
