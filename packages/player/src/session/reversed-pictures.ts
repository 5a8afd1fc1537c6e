import type { Picture } from '@anyvideo/renderer';
import type { DecodedFrame } from '@anyvideo/wasm-decoder';
import { closeAll, decodeWindow, TOLERANCE, type VideoReader } from './picture-window';

/** A longer window decodes each group of pictures less often, but playback takes longer to begin. */
const WINDOW_SECONDS = 2;
const REVERSED_SCAN = { progressive: 'progressive', 'top-first': 'bottom-first', 'bottom-first': 'top-first' } as const;

/**
 * A track's pictures from the position back to its start, timed for `Laps.reverseFrom`. One window of them is given
 * out while the one before it is decoded, so it never holds more than two.
 */
export class ReversedPictures implements AsyncIterator<Picture> {
  /** The next picture has been asked for, and is not decoded yet. */
  isWaiting = false;
  #frames: DecodedFrame[] = [];
  #earlier: Promise<DecodedFrame[]>;
  /** The media time at which the next picture comes on screen: where the one that was given last begins. */
  #until: number;
  #isStopped = false;

  constructor(
    private readonly decoder: VideoReader,
    private readonly position: () => number,
  ) {
    this.#until = position();
    this.#earlier = this.#prefetch(this.#until);
  }

  async next(): Promise<IteratorResult<Picture>> {
    if (!this.#frames.length) {
      this.isWaiting = true;
      this.#frames = await this.#earlier;
      this.isWaiting = false;
      this.#earlier = this.#prefetch(this.#frames[0]?.time ?? 0);
    }
    const frame = this.#frames.pop();
    if (!frame) return { done: true, value: undefined };
    const timing = { time: -this.#until, duration: this.#until - frame.time, scan: REVERSED_SCAN[frame.scan] };
    this.#until = frame.time;
    return { value: Object.assign(frame, timing) };
  }

  /** It leaves the decoder alone, which by now may be on another read. */
  async return(): Promise<IteratorResult<Picture>> {
    this.#isStopped = true;
    closeAll(this.#frames);
    this.#earlier.then(closeAll, () => {});
    return { done: true, value: undefined };
  }

  #prefetch(before: number): Promise<DecodedFrame[]> {
    const frames = this.#decodeBefore(before);
    // A failure is reported when `next` gets to this window.
    frames.catch(() => {});
    return frames;
  }

  /** Empty only if there is no picture before. What the clock has already passed is left out. */
  async #decodeBefore(time: number): Promise<DecodedFrame[]> {
    for (let end = Math.min(time, this.position()) - TOLERANCE; end > 0 && !this.#isStopped; ) {
      const { start, frames } = await decodeWindow(this.decoder, end, WINDOW_SECONDS);
      if (frames.length) return frames;
      end = start;
    }
    return [];
  }
}
