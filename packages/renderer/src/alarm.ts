/** How long to wait for an animation frame, which an occluded window or an off-screen iframe never gets. */
const FRAME_TIMEOUT = 0.1;
/** What is drawn in an animation frame is seen at the next refresh, so pictures are chosen a little ahead. */
const DISPLAY_LEAD = 0.01;

/**
 * Wakes a playout after a delay, or at the next animation frame. The browser refers to it only while it is set, so a
 * paused playout can be garbage-collected.
 */
export class Alarm {
  readonly #onTime: () => void;
  readonly #onFrame: (lead: number) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #cancelFrame: (() => void) | undefined;

  /** `lead` is the seconds from now for which to choose the picture. */
  constructor(onTime: () => void, onFrame: (lead: number) => void) {
    this.#onTime = onTime;
    this.#onFrame = onFrame;
  }

  /** Replaces the last setting. `seconds` is Infinity for never. */
  set(seconds: number, frame: boolean): void {
    clearTimeout(this.#timer);
    if (seconds < Infinity) this.#timer = setTimeout(this.#onTime, Math.ceil(seconds * 1000));
    if (!frame) this.#cancelFrame?.();
    else if (!this.#cancelFrame) this.#requestFrame();
  }

  #requestFrame(): void {
    const fire = (lead: number) => {
      this.#cancelFrame?.();
      this.#onFrame(lead);
    };
    // Counting from the frame's own timestamp keeps the cadence even, however late the callback runs.
    const request = requestAnimationFrame((start) =>
      fire(Math.max(0, DISPLAY_LEAD - Math.max(0, performance.now() - start) / 1000)),
    );
    const timer = setTimeout(() => fire(0), FRAME_TIMEOUT * 1000);
    this.#cancelFrame = () => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
      this.#cancelFrame = undefined;
    };
  }
}
