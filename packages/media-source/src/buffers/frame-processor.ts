// https://w3c.github.io/media-source/#sourcebuffer-coded-frame-processing

import type { CodedFrame } from '../parsers/parser';
import { type AppendWindow, ROUNDING } from './buffer-state';
import type { TrackBuffer } from './track-buffer';

/** Places frames on the timeline, and hands those inside the append window to their track buffers. */
export class FrameProcessor {
  timestampOffset = 0;
  groupEnd = 0;
  window: AppendWindow = [0, Number.POSITIVE_INFINITY];
  generatesTimestamps = false;
  #isSequence = false;
  #groupStart: number | undefined;
  /** For each track, the decode times between which its next frame continues the last. */
  readonly #expected = new Map<TrackBuffer, { from: number; to: number }>();

  setMode(mode: AppendMode): void {
    this.#isSequence = mode === 'sequence';
    this.#groupStart = this.#isSequence ? this.groupEnd : undefined;
  }

  setTimestampOffset(offset: number): void {
    this.timestampOffset = offset;
    if (this.#isSequence) this.#groupStart = offset;
  }

  /** Ends the coded frame group. */
  reset(): void {
    this.#endRuns();
    if (this.#isSequence) this.#groupStart = this.groupEnd;
  }

  process(frame: CodedFrame, track: TrackBuffer): void {
    if (this.#groupStart === undefined && this.#isDiscontinuous(frame, track)) {
      if (this.#isSequence) this.reset();
      else {
        // Departure from the spec: only this track waits for a key frame, so that a gap in the audio drops no video.
        track.endRun();
        this.groupEnd = frame.time + this.timestampOffset;
      }
    }
    if (this.#groupStart !== undefined) {
      this.timestampOffset = this.#groupStart - frame.time;
      this.groupEnd = this.#groupStart;
      this.#groupStart = undefined;
      this.#endRuns();
    }
    frame.time += this.timestampOffset;
    frame.decodeTime += this.timestampOffset;
    const reach = Math.max(2 * frame.duration, frame.durationIsGuess ? track.gapTolerance : 0);
    this.#expected.set(track, { from: frame.decodeTime, to: frame.decodeTime + reach + ROUNDING });
    // Departure from the spec: the offset also advances for frames that the append window drops. Otherwise no frame
    // would ever reach a window that starts later.
    if (this.generatesTimestamps) this.timestampOffset = frame.time + frame.duration;

    if (!this.#fitToWindow(frame, track.info.type === 'audio')) track.endRun();
    else if (track.add(frame)) this.groupEnd = Math.max(this.groupEnd, frame.time + frame.duration);
  }

  #isDiscontinuous(frame: CodedFrame, track: TrackBuffer): boolean {
    const expected = this.#expected.get(track);
    const decodeTime = frame.decodeTime + this.timestampOffset;
    return !!expected && !frame.continues && (decodeTime < expected.from || decodeTime > expected.to);
  }

  #endRuns(): void {
    for (const track of this.#expected.keys()) track.endRun();
    this.#expected.clear();
  }

  /** Sound that straddles an edge of the window is trimmed to it, which is what makes joins gapless. */
  #fitToWindow(frame: CodedFrame, mayTrim: boolean): boolean {
    const early = Math.max(this.window[0] - frame.time, 0);
    const late = Math.max(frame.time + frame.duration - this.window[1], 0);
    if (!early && !late) return true;
    const isWithinRounding = early <= ROUNDING && late <= ROUNDING;
    if (!isWithinRounding && (!mayTrim || frame.duration - early - late <= ROUNDING)) return false;
    frame.time = Math.max(frame.time, this.window[0]);
    frame.duration = Math.max(frame.duration - early - late, 0);
    if (isWithinRounding) return true;
    frame.trimStart = early;
    frame.trimEnd = (frame.trimEnd ?? 0) + late;
    return true;
  }
}
