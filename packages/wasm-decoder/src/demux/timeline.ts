/** A step from one decode time to the next outside these bounds is a discontinuity, not a gap or jitter. */
const MAX_STEP_BACK = 0.5;
const MAX_STEP_FORWARD = 10;
/** Each track meets the same discontinuity at a slightly different byte and time. */
const SAME_BREAK_BYTES = 4 * 2 ** 20;
const SAME_BREAK_SECONDS = 2;

/** The part of the file between two discontinuities, from byte `position` on. */
interface Segment {
  position: number;
  offset: number;
}

/** Maps a container's timestamps to one continuous timeline, the same for every reader of the file. */
export class Timeline {
  /** By track: how long after its decode time the file's first picture is shown. */
  readonly displayDelays = new Map<number, number>();
  /** Sorted by position. */
  readonly #segments: [Segment, ...Segment[]];

  constructor(
    origin: number,
    /** With 'back', every step forward is a gap that the media means to have. */
    readonly mayJump: boolean | 'back',
  ) {
    this.#segments = [{ position: 0, offset: -origin }];
  }

  get hasJumps(): boolean {
    return this.#segments.length > 1;
  }

  /** What is added to the timestamps at a position, as far as is known. */
  offsetAt(position: number): number {
    return (this.#segments.findLast((segment) => segment.position <= position) ?? this.#segments[0]).offset;
  }

  /**
   * The offset for a track's first packet after a seek. Near a discontinuity the position leaves open which side the
   * packet is on, so the offset that brings it closest to the seek's `time` is taken.
   */
  offsetNear(position: number, stamp: number, time: number): number {
    const offsets = [this.offsetAt(position), this.offsetAt(position - SAME_BREAK_BYTES)];
    for (const segment of this.#nearby(position)) offsets.push(segment.offset);
    const error = (offset: number) => Math.abs(stamp + offset - time);
    return offsets.reduce((best, offset) => (error(offset) < error(best) - SAME_BREAK_SECONDS ? offset : best));
  }

  /** The offset for a packet that should come at `expected`, given the offset of the packet before it. */
  offsetAfter(position: number, stamp: number, expected: number, offset: number): number {
    const step = stamp + offset - expected;
    if (!this.mayJump || (step >= -MAX_STEP_BACK && step <= MAX_STEP_FORWARD)) return offset;
    const error = (segment: Segment) => Math.abs(stamp + segment.offset - expected);
    const [known] = this.#nearby(position)
      .filter((segment) => segment.offset !== offset && error(segment) < SAME_BREAK_SECONDS)
      .sort((a, b) => error(a) - error(b));
    if (known) return known.offset;
    if (this.mayJump === 'back' && step > 0) return offset;
    const next = this.#segments.findIndex((segment) => segment.position > position);
    this.#segments.splice(next < 0 ? this.#segments.length : next, 0, { position, offset: expected - stamp });
    return expected - stamp;
  }

  #nearby(position: number): Segment[] {
    return this.#segments.filter(
      (segment, index) =>
        segment.position < position + SAME_BREAK_BYTES &&
        (this.#segments[index + 1]?.position ?? Infinity) > position - SAME_BREAK_BYTES,
    );
  }
}
