// https://w3c.github.io/media-source/#track-buffers

import { Signal } from '@anyvideo/runtime';
import type { CodecConfig, Ranges } from '@anyvideo/wasm-decoder';
import type { CodedFrame, StreamTrack } from '../parsers/parser';
import { FrameGroup } from './frame-group';

/** The most seconds that `gapTolerance` can reach. */
const MAX_GAP = 0.5;

function isSameConfig(a: CodecConfig, b: CodecConfig): boolean {
  const fields = ['codec', 'profile', 'width', 'height', 'sampleRate', 'channels'] as const;
  const [left = [], right = []] = [a.extradata, b.extradata];
  return (
    fields.every((field) => a[field] === b[field]) &&
    left.length === right.length &&
    left.every((byte: number, at: number) => byte === right[at])
  );
}

/**
 * The coded frames of one track, as groups that each begin with a key frame, in presentation order.
 *
 * A run is a stretch of frames appended without a discontinuity: this track's part of what the spec calls a coded frame
 * group. New frames replace the frames of earlier runs that they overlap, but never those of their own.
 */
export class TrackBuffer {
  readonly groups: FrameGroup[] = [];
  readonly changed = new Signal();
  /** No frames are to come, unless the stream reopens. */
  isEnded = false;
  /** The track's end at the time when the newest cursor reported the end of the stream to its decoder. */
  endGivenAt: number | undefined;
  hasManyConfigs = false;
  /** Gaps up to this long count as buffered and are played across: two of the longest frame. */
  gapTolerance = 0;
  #config: CodecConfig;
  #run = 0;
  /** The group that takes the next dependent frame. Without one, frames are dropped until a key frame. */
  #open: FrameGroup | undefined;
  /** Where this run began, and how far it has removed the frames that it overlaps. */
  #cleared: { from: number; to: number } | undefined;

  constructor(readonly info: StreamTrack) {
    this.#config = info.config;
  }

  get end(): number {
    return this.groups.at(-1)?.end ?? 0;
  }

  get ranges(): Ranges {
    const ranges: Ranges = [];
    let last: Ranges[number] | undefined;
    for (const { start, end } of this.groups) {
      if (last && start <= last[1] + this.gapTolerance) {
        last[1] = Math.max(last[1], end);
      } else if (end > start) {
        last = [start, end];
        ranges.push(last);
      }
    }
    return ranges;
  }

  /** The last group whose key frame is at or before `time`, or -1. */
  indexAt(time: number): number {
    let low = 0;
    let high = this.groups.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.groups[middle]?.keyTime ?? time) <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Ends the run, so that frames are dropped until the next key frame. */
  endRun(): void {
    this.#open = undefined;
    this.#cleared = undefined;
    this.#run++;
  }

  /** Replaces whatever the frame overlaps. False when it is dropped for want of its key frame. */
  add(frame: CodedFrame): boolean {
    if (!frame.key && !this.#open) return false;
    if (!this.groups.length) this.gapTolerance = 0;
    this.gapTolerance = Math.max(this.gapTolerance, Math.min(2 * frame.duration, MAX_GAP));
    this.#removeOverlapped(frame);
    if (frame.config !== this.#config && !isSameConfig(frame.config, this.#config)) {
      this.#config = frame.config;
      this.hasManyConfigs = true;
    }
    frame.config = this.#config;
    if (frame.key) {
      this.#open = new FrameGroup(frame, this.#run);
      this.groups.splice(this.indexAt(frame.time) + 1, 0, this.#open);
    }
    this.#open?.add(frame);
    return true;
  }

  /**
   * Removes the frames that start in [start, end), and all that depend on them. When that makes room for a run which
   * begins at `runStart`, the run's own frames stay, and the loss of reordered frames opens no gap before it.
   */
  remove(start: number, end: number, runStart?: number): void {
    const { groups } = this;
    const first = Math.max(this.indexAt(start) - 1, 0);
    let kept = first;
    let index = first;
    for (let group = groups[index]; group && group.start < end; group = groups[++index]) {
      const mayOverlap = (runStart === undefined || group.run !== this.#run) && group.latestTime >= start;
      const hit = mayOverlap ? group.frames.findIndex(({ time }) => time >= start && time < end) : -1;
      if (hit >= 0) group.truncate(hit, runStart);
      if (hit >= 0 && group === this.#open) this.endRun();
      if (hit) groups[kept++] = group;
    }
    if (kept < index) groups.splice(kept, index - kept);
  }

  #removeOverlapped({ time, duration, durationIsGuess }: CodedFrame): void {
    // Rounded timestamps make neighbours overlap a little, which must not cost the next segment its key frame.
    const slack = durationIsGuess ? duration / 2 : Math.min(duration / 4, 0.001);
    const { from, to: start } = this.#cleared ?? { from: time, to: time - Math.min(slack, 0.001) };
    const end = Math.max(start, time + duration - slack);
    this.remove(start, end, from);
    if (!this.#cleared && this.info.type === 'audio') this.#spliceAudio(time);
    this.#cleared = { from, to: end };
  }

  /** Trims the old audio frame that is still playing at `time`, where the new frames begin. */
  #spliceAudio(time: number): void {
    const group = this.groups[this.indexAt(time)];
    const frame = group?.frames[0];
    if (!frame || group.end - time < 0.001) return;
    frame.trimEnd = (frame.trimEnd ?? 0) + group.end - time;
    frame.duration = time - frame.time;
    group.end = time;
  }
}
