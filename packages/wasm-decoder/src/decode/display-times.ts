/** The most packets by which any codec delays a picture. */
const MAX_REORDER = 16;
/** The most packets by which the first picture is delayed in practice. */
const MAX_LEADING = 4;
/** WebCodecs rounds times to microseconds. */
const ROUNDING = 1e-5;

/**
 * Gives pictures their display times where the packets' times are in decode order. A decoder puts pictures out in
 * display order, so each one takes the earliest packet time that has not been used yet.
 */
export class DisplayTimes {
  #times: number[] = [];
  #isFresh = true;

  constructor(private readonly frameRate: number) {}

  add(time: number): void {
    this.#times.splice(this.#times.findLastIndex((other) => other <= time) + 1, 0, time);
  }

  /** The time for the next picture out, which came from the packet stamped `own`. */
  next(own: number): number {
    // Times too old to be explained by reordering belong to packets that gave no picture, as during a gradual refresh.
    const older = this.#times.findIndex((other) => Math.abs(other - own) < ROUNDING);
    const lost = this.#isFresh && older > MAX_LEADING ? older : older - MAX_REORDER;
    this.#isFresh = false;
    const time = this.#times[Math.max(lost, 0)] ?? own;
    // The second field of a frame is a packet with a time of its own.
    const nextFrame = time + (this.frameRate ? 0.75 / this.frameRate : 0);
    this.#times = this.#times.filter((other) => other > nextFrame);
    return time;
  }

  /** A picture has come out that keeps its own time, so neither that nor any earlier one is to be handed out. */
  pass(own: number): void {
    this.#isFresh = false;
    this.#times = this.#times.filter((other) => other > own + ROUNDING);
  }

  clear(): void {
    this.#times = [];
    this.#isFresh = true;
  }
}
