/** A step from one decode time to the next outside these bounds is a discontinuity, not a gap or jitter. */
const MAX_STEP_BACK = 0.5;
const MAX_STEP_FORWARD = 10;
/** Each track meets the same discontinuity at a slightly different byte and time. */
const SAME_BREAK_BYTES = 4 * 2 ** 20;
const SAME_BREAK_SECONDS = 2;

interface Stretch {
  position: number;
  offset: number;
}

/** Maps a container's timestamps to one continuous timeline, the same for every reader of the file. */
export class Timeline {
  /** By track: how long after its decode time the file's first picture is shown. */
  readonly displayDelays = new Map<number, number>();
  /** By position. */
  readonly #stretches: [Stretch, ...Stretch[]];

  constructor(
    origin: number,
    private readonly mayJump: boolean,
  ) {
    this.#stretches = [{ position: 0, offset: -origin }];
  }

  get hasJumps(): boolean {
    return this.#stretches.length > 1;
  }

  /** What is added to the timestamps at a position, as far as is known. */
  offsetAt(position: number): number {
    return (this.#stretches.findLast((stretch) => stretch.position <= position) ?? this.#stretches[0]).offset;
  }

  /** The offset for a track's first packet after a seek to about `time`, which settles it near a discontinuity. */
  offsetNear(position: number, stamp: number, time: number): number {
    const offsets = [this.offsetAt(position), this.offsetAt(position - SAME_BREAK_BYTES)];
    for (const stretch of this.#nearby(position)) offsets.push(stretch.offset);
    const error = (offset: number) => Math.abs(stamp + offset - time);
    return offsets.reduce((best, offset) => (error(offset) < error(best) - SAME_BREAK_SECONDS ? offset : best));
  }

  /** The offset for a packet that should come at `expected`, given the offset of the packet before it. */
  offsetAfter(position: number, stamp: number, expected: number, offset: number): number {
    const step = stamp + offset - expected;
    if (!this.mayJump || (step >= -MAX_STEP_BACK && step <= MAX_STEP_FORWARD)) return offset;
    const error = (stretch: Stretch) => Math.abs(stamp + stretch.offset - expected);
    const [known] = this.#nearby(position)
      .filter((stretch) => stretch.offset !== offset && error(stretch) < SAME_BREAK_SECONDS)
      .sort((a, b) => error(a) - error(b));
    if (known) return known.offset;
    const next = this.#stretches.findIndex((stretch) => stretch.position > position);
    this.#stretches.splice(next < 0 ? this.#stretches.length : next, 0, { position, offset: expected - stamp });
    return expected - stamp;
  }

  #nearby(position: number): Stretch[] {
    return this.#stretches.filter(
      (stretch, index) =>
        stretch.position < position + SAME_BREAK_BYTES &&
        (this.#stretches[index + 1]?.position ?? Infinity) > position - SAME_BREAK_BYTES,
    );
  }
}
