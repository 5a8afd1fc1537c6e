/** Wall-clock seconds. A smaller error against the sound is jitter and is smoothed; a larger is corrected at once. */
const JITTER = 0.02;
const SMOOTHING = 0.1;

/**
 * The playback clock. It extrapolates media time from the wall clock, and the audio output corrects it to what is being
 * heard. Between resets it never runs backwards.
 */
export class Clock {
  readonly #now: () => number;
  #anchorTime = 0;
  #anchorWall = 0;
  #speed = 0;
  #limit = Infinity;
  #latest = 0;

  constructor(now = () => performance.now() / 1000) {
    this.#now = now;
  }

  get time(): number {
    this.#latest = Math.max(this.#latest, Math.min(this.#extrapolate(this.#now()), this.#limit));
    return this.#latest;
  }

  /** Media seconds per wall-clock second; 0 while the clock is stopped. */
  get speed(): number {
    return this.#speed;
  }

  reset(time: number): void {
    this.#speed = 0;
    this.#anchorTime = this.#latest = time;
  }

  /** Runs on from where it is, and waits on reaching `limit`. */
  run(speed: number, limit: number): void {
    const wall = this.#now();
    // Time spent waiting at the old limit is not made up.
    if (speed !== this.#speed || this.#extrapolate(wall) > this.#limit) {
      this.#anchorTime = this.time;
      this.#anchorWall = wall;
    }
    this.#speed = speed;
    this.#limit = limit;
  }

  /** Corrects the clock to the media time that is being heard now. If it was ahead, it holds until the sound catches up. */
  steer(heard: number): void {
    const error = heard - this.#extrapolate(this.#now());
    this.#anchorTime += Math.abs(error) > JITTER * this.#speed ? error : error * SMOOTHING;
  }

  #extrapolate(wall: number): number {
    return this.#anchorTime + (wall - this.#anchorWall) * this.#speed;
  }
}
