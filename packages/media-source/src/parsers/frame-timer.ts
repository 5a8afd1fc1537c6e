import type { CodedFrame } from './parser';

/** The most frames to hold back while waiting for the next frame of a track that has stopped. */
const MAX_WAITING = 256;

interface Waiting {
  frame: CodedFrame;
  /** Frames that share the first one's timestamp, and follow it at even steps. */
  laced: Uint8Array[];
  isTimed: boolean;
}

/**
 * Works out the durations of frames that state none, from the distance to the next frame. It holds frames back until
 * then, and passes them on in their original order.
 */
export class FrameTimer {
  pendingBytes = 0;
  readonly #queue: Waiting[] = [];
  readonly #untimed = new Map<number, Waiting>();
  readonly #lastDurations = new Map<number, number>();

  /** A successor further away than `longestFrame` begins another part of the stream, and tells nothing. */
  constructor(
    readonly emit: (frame: CodedFrame) => void,
    readonly longestFrame: number,
  ) {}

  /** With `durationIsGuess`, the frame's duration serves only while the track has shown no better one. */
  push(frame: CodedFrame, laced: Uint8Array[] = []): void {
    const previous = this.#untimed.get(frame.trackId);
    if (previous) this.#settle(previous, frame.decodeTime - previous.frame.decodeTime);
    const waiting = { frame, laced, isTimed: !frame.durationIsGuess };
    if (!waiting.isTimed) this.#untimed.set(frame.trackId, waiting);
    this.#queue.push(waiting);
    this.pendingBytes += sizeOf(waiting);
    this.#release(MAX_WAITING);
  }

  flush(): void {
    this.#release(0);
  }

  #settle(waiting: Waiting, distance: number): void {
    const { frame, laced } = waiting;
    this.#untimed.delete(frame.trackId);
    waiting.isTimed = true;
    if (distance >= 0 && distance <= this.longestFrame) {
      frame.duration = distance / (laced.length + 1);
      frame.durationIsGuess = false;
      // WebM puts a hidden frame one tick before its neighbour.
      if (frame.duration > 0.0015) this.#lastDurations.set(frame.trackId, frame.duration);
    } else {
      frame.duration = this.#lastDurations.get(frame.trackId) ?? frame.duration;
    }
  }

  #release(mayWait: number): void {
    for (let first = this.#queue[0]; first; first = this.#queue[0]) {
      if (!first.isTimed && this.#queue.length <= mayWait) return;
      if (!first.isTimed) this.#settle(first, Number.NaN);
      this.#queue.shift();
      this.pendingBytes -= sizeOf(first);
      const { frame, laced } = first;
      for (const [index, data] of [frame.data, ...laced].entries()) {
        const shift = index * frame.duration;
        const trimEnd = index === laced.length ? Math.min(frame.trimEnd ?? 0, frame.duration) : 0;
        const times = { time: frame.time + shift, decodeTime: frame.decodeTime + shift };
        this.emit({ ...frame, ...times, data, duration: frame.duration - trimEnd, trimEnd });
      }
    }
  }
}

const sizeOf = ({ frame, laced }: Waiting): number => laced.reduce((sum, data) => sum + data.length, frame.data.length);
