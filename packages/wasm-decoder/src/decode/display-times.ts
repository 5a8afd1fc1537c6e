/** In packets: how late a picture can come out in any codec, and how late the first one does in practice. */
const MAX_REORDER = 16;
const MAX_LEADING = 4;

/** For containers that stamp in decode order: hands the same times out again in rising order, as pictures come out. */
export class DisplayTimes {
  #times: number[] = [];
  #isFresh = true;

  constructor(private readonly frameRate: number) {}

  add(time: number): void {
    this.#times.splice(this.#times.findLastIndex((other) => other <= time) + 1, 0, time);
  }

  /** The time for the next picture out, which came from the packet stamped `own`. */
  next(own: number): number {
    // What is older belongs to packets that gave no picture, as those do before a gradual refresh is complete.
    const older = this.#times.indexOf(own);
    const lost = this.#isFresh && older > MAX_LEADING ? older : older - MAX_REORDER;
    this.#isFresh = false;
    const time = this.#times[Math.max(lost, 0)] ?? own;
    // The second field of a frame is a packet with a time of its own.
    const nextFrame = time + (this.frameRate ? 0.75 / this.frameRate : 0);
    this.#times = this.#times.filter((other) => other > nextFrame);
    return time;
  }

  clear(): void {
    this.#times = [];
    this.#isFresh = true;
  }
}
