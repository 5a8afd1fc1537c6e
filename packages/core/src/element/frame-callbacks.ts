// https://wicg.github.io/video-rvfc/
import type { PlayerListener } from '../player';

/** Implements requestVideoFrameCallback(): holds the callbacks, and runs them after the player presents a frame. */
export class FrameCallbacks {
  readonly #callbacks = new Map<number, VideoFrameRequestCallback>();
  #lastHandle = 0;
  #presentedFrames = 0;
  /** The newest presented frame that has not been passed to the callbacks yet. */
  #frame: Omit<VideoFrameCallbackMetadata, 'expectedDisplayTime'> | null = null;

  request(callback: VideoFrameRequestCallback): number {
    this.#callbacks.set(++this.#lastHandle, callback);
    return this.#lastHandle;
  }

  cancel(handle: number): void {
    this.#callbacks.delete(handle);
  }

  /** Called when the resource is released. Pending callbacks are kept, and run for the first frame of the next one. */
  reset(): void {
    this.#frame = null;
    this.#presentedFrames = 0;
  }

  presented(frame: Parameters<PlayerListener['framePresented']>[0]): void {
    const presentedFrames = ++this.#presentedFrames;
    if (!this.#callbacks.size) return;
    if (!this.#frame) beforeAnimationFrame((now) => this.#run(now));
    this.#frame = { ...frame, presentedFrames, presentationTime: performance.now() };
  }

  #run(now: number): void {
    const frame = this.#frame;
    this.#frame = null;
    if (!frame) return;
    const expectedDisplayTime = Math.max(now, frame.presentationTime);
    for (const [handle, callback] of [...this.#callbacks]) {
      try {
        if (this.#callbacks.delete(handle)) callback(now, { ...frame, expectedDisplayTime });
      } catch (error) {
        reportError(error);
      }
    }
  }
}

/**
 * Runs `callback` in the next rendering update, before its requestAnimationFrame callbacks, as the spec orders.
 * Animation events fire at that point, so this uses the `finish` event of an empty animation.
 */
function beforeAnimationFrame(callback: (now: number) => void): void {
  const animation = new Animation(new KeyframeEffect(null, null));
  animation.onfinish = () => callback(Number(document.timeline.currentTime));
  animation.finish();
}
