import type { CodedFrame } from '../parsers/parser';

/** What a frame's objects count against the quota, so that tiny frames cannot take unbounded memory. */
const FRAME_OVERHEAD = 200;

/** A key frame and the frames that depend on it, in decode order. */
export class FrameGroup {
  frames: CodedFrame[] = [];
  readonly keyTime: number;
  start = Number.POSITIVE_INFINITY;
  end = Number.NEGATIVE_INFINITY;
  latestTime = Number.NEGATIVE_INFINITY;
  bytes = 0;

  /** `run` numbers the stretch of appended frames that this group came in. See TrackBuffer. */
  constructor(
    key: CodedFrame,
    readonly run: number,
  ) {
    this.keyTime = key.time;
  }

  add(frame: CodedFrame): void {
    this.frames.push(frame);
    this.start = Math.min(this.start, frame.time);
    this.end = Math.max(this.end, frame.time + frame.duration);
    this.latestTime = Math.max(this.latestTime, frame.time);
    this.bytes += frame.data.length + (frame.alpha?.length ?? 0) + FRAME_OVERHEAD;
  }

  /**
   * Keeps the first `count` frames. The group's end is not moved back past `holdUntil`: the last picture that is kept
   * stays on screen that long, so that no gap opens.
   */
  truncate(count: number, holdUntil = -Infinity): void {
    const kept = this.frames.slice(0, count);
    const held = Math.min(this.end, holdUntil);
    this.frames = [];
    this.start = Number.POSITIVE_INFINITY;
    this.end = this.latestTime = Number.NEGATIVE_INFINITY;
    this.bytes = 0;
    for (const frame of kept) this.add(frame);
    this.end = Math.max(this.end, held);
  }
}
