// https://wicg.github.io/video-rvfc/
import type { PlayerListener } from '../player';

export class FrameCallbacks {
  readonly #callbacks = new Map<number, VideoFrameRequestCallback>();
  #lastHandle = 0;
  #presentedFrames = 0;
  /** The newest frame that the callbacks have yet to hear of. */
  #frame: Omit<VideoFrameCallbackMetadata, 'expectedDisplayTime'> | null = null;

  request(callback: VideoFrameRequestCallback): number {
    this.#callbacks.set(++this.#lastHandle, callback);
    return this.#lastHandle;
  }

  cancel(handle: number): void {
    this.#callbacks.delete(handle);
  }

  /** The callbacks stay, for the first frame of the next resource. */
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

/** Frame callbacks precede the animation frame callbacks of a rendering update, and so do animation events. */
function beforeAnimationFrame(callback: (now: number) => void): void {
  const animation = new Animation(new KeyframeEffect(null, null));
  animation.onfinish = () => callback(Number(document.timeline.currentTime));
  animation.finish();
}
