import type { Context } from '../context';

/** The first step, in seconds, of the search for the next frame when the frame rate is unknown. */
const SHORTEST_FRAME = 1 / 120;
/** How far inside a frame to seek, in seconds. It exceeds the millisecond to which containers round their times. */
const MARGIN = 0.002;
/** How long to wait for a frame after a seek. Some browsers present none when the seek stays within the same frame. */
const PRESENTATION_WAIT_MS = 500;
const MAX_QUEUED_STEPS = 8;

/**
 * Steps the video forward or back by exactly one frame. The media API has no such call, but it reports the time of each
 * frame that it presents, so this seeks in small steps until that time changes.
 */
export class FrameStepper {
  readonly #context: Context;
  #frameTime: number | null = null;
  /** The shortest step seen in this resource. */
  #frameLength = Number.POSITIVE_INFINITY;
  #queued = 0;
  #running = false;
  #onFrame: (() => void) | undefined;

  constructor(context: Context) {
    this.#context = context;
    const video: Partial<HTMLVideoElement> = context.media;
    let handle = 0;
    const watch = () => {
      handle =
        video.requestVideoFrameCallback?.((_now, { mediaTime }) => {
          this.#frameTime = mediaTime;
          this.#onFrame?.();
          watch();
        }) ?? 0;
    };
    watch();
    context.onDestroy(() => video.cancelVideoFrameCallback?.(handle));
    context.on(context.media, 'emptied', () => {
      this.#frameTime = null;
      this.#frameLength = Number.POSITIVE_INFINITY;
      this.#queued = 0;
    });
  }

  async step(direction: 1 | -1): Promise<void> {
    if (Math.abs(this.#queued + direction) <= MAX_QUEUED_STEPS) this.#queued += direction;
    if (this.#running) return;
    this.#running = true;
    if (this.#context.media.seeking) await this.#frameAfterSeek();
    while (this.#queued && this.#usable) {
      const next = Math.sign(this.#queued);
      this.#queued -= next;
      await (next > 0 ? this.#forward() : this.#back());
    }
    this.#queued = 0;
    this.#running = false;
  }

  get #usable(): boolean {
    const { media, signal } = this.#context;
    return media.paused && media.readyState > 0 && !media.error && !signal.aborted;
  }

  /** The start of the frame on screen; the position, until a frame has been reported. */
  get #now(): number {
    return this.#frameTime ?? this.#context.media.currentTime;
  }

  async #back(): Promise<void> {
    if (this.#frameTime === null) await this.#seek(this.#now);
    await this.#seek(Math.max(0, this.#now - MARGIN));
  }

  async #forward(): Promise<void> {
    const { media, options } = this.#context;
    if (this.#frameTime === null) await this.#seek(this.#now);
    const from = this.#now;
    const known = Math.min(this.#frameLength, 1 / (options.frameRate?.() || 0));
    let stride = Number.isFinite(known) ? known : SHORTEST_FRAME;
    let target = from + MARGIN;
    for (let tries = 1; this.#usable && this.#now <= from && target < media.duration; tries++) {
      target += stride;
      await this.#seek(target);
      // The steps grow, because a frame of a slide show may last for seconds.
      if (tries >= 6) stride *= 1.5;
    }
    if (this.#now > from) this.#frameLength = Math.min(this.#frameLength, this.#now - from);
  }

  #seek(time: number): Promise<void> {
    this.#context.media.currentTime = time;
    return this.#frameAfterSeek();
  }

  /** Resolves once the seek has ended and its frame has been reported. Browsers do these in either order. */
  async #frameAfterSeek(): Promise<void> {
    const { media } = this.#context;
    const presented = new Promise<void>((resolve) => {
      this.#onFrame = resolve;
    });
    const listening = new AbortController();
    await new Promise((resolve) => {
      for (const type of ['seeked', 'emptied', 'error'])
        media.addEventListener(type, resolve, { signal: listening.signal });
      if (!media.seeking) resolve(null);
    });
    listening.abort();
    await Promise.race([presented, new Promise((resolve) => setTimeout(resolve, PRESENTATION_WAIT_MS))]);
  }
}
