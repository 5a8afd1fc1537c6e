/** A disagreement of more wall-clock seconds than this is a real jump, and less is jitter. */
const JITTER = 0.02;
const SMOOTHING = 0.1;

/** Media time as a line through wall time, which the sound may steer. Between resets it never runs backwards. */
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
    this.#latest = Math.max(this.#latest, Math.min(this.#line(this.#now()), this.#limit));
    return this.#latest;
  }

  /** Media seconds a second; 0 while it stands. */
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
    if (speed !== this.#speed || this.#line(wall) > this.#limit) {
      this.#anchorTime = this.time;
      this.#anchorWall = wall;
    }
    this.#speed = speed;
    this.#limit = limit;
  }

  /** Tells what is being heard now. A clock that is ahead of it waits for it. */
  steer(heard: number): void {
    const error = heard - this.#line(this.#now());
    this.#anchorTime += Math.abs(error) > JITTER * this.#speed ? error : error * SMOOTHING;
  }

  #line(wall: number): number {
    return this.#anchorTime + (wall - this.#anchorWall) * this.#speed;
  }
}
