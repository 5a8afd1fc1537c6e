/** For containers that stamp in decode order: hands the same times out again in rising order, as pictures come out. */
export class DisplayTimes {
  #times: number[] = [];

  constructor(private readonly frameRate: number) {}

  add(time: number): void {
    this.#times.push(time);
  }

  /** The time for the next picture out, which came from the packet stamped `own`. */
  next(own: number): number {
    // No codec reorders this far, so what is older belongs to packets that gave no picture.
    const lost = this.#times.indexOf(own) - 16;
    const time = this.#times[Math.max(lost, 0)] ?? own;
    // The second field of a frame is a packet with a time of its own.
    const nextFrame = time + (this.frameRate ? 0.75 / this.frameRate : 0);
    this.#times = this.#times.filter((other) => other > nextFrame);
    return time;
  }

  clear(): void {
    this.#times = [];
  }
}
