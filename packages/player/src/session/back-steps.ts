import type { DecodedFrame, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { closeAll, decodeWindow, frameLength, TOLERANCE, type VideoReader } from './picture-window';

/** A step begins anywhere in one frame and ends in the one before, and frames may be longer than is nominal. */
const STEP_FRAMES = 2.5;
const WINDOW_SECONDS = 1;
/** The playout queues this many pictures after the one on screen. Having them keeps the decoder idle. */
const FRAMES_AHEAD = 4;

export const isStepBack = (track: VideoTrackInfo, from: number, to: number): boolean =>
  to < from && from - to <= STEP_FRAMES * frameLength(track);

/** A frame that can be closed apart from the kept one. Planes are copies that no decoder takes back, so they are shared. */
const lend = (frame: DecodedFrame) => frame.withPixels('planes' in frame.pixels ? frame.pixels : frame.pixels.clone());

/**
 * Serves the seeks of a viewer who steps back frame by frame. The first keeps the pictures before its target, which
 * had to be decoded anyway, and the next ones find theirs among those.
 */
export class BackSteps {
  #frames: DecodedFrame[] = [];
  /** Stands for the newest read. An older one must not use the decoder any more. */
  #read: object | undefined;

  get isInUse(): boolean {
    return !!this.#read;
  }

  /** As the decoder's own read from `time` to the end. */
  read(decoder: VideoReader, time: number): AsyncGenerator<DecodedFrame, void> {
    decoder.stop();
    this.#read = {};
    return this.#framesFrom(decoder, time, this.#read);
  }

  clear(): void {
    this.#read = undefined;
    closeAll(this.#frames);
  }

  /** The picture that is on screen at `time`; -1 if it is earlier than all that are kept. */
  #indexAt(time: number): number {
    return this.#frames.findLastIndex((frame) => frame.time <= time + TOLERANCE);
  }

  async *#framesFrom(decoder: VideoReader, time: number, read: object): AsyncGenerator<DecodedFrame, void> {
    if (this.#read !== read) return;
    // Only a later picture proves that a kept one is still on screen at the target.
    if (this.#indexAt(time) < 0 || this.#indexAt(time) === this.#frames.length - 1) {
      closeAll(this.#frames);
      const ahead = FRAMES_AHEAD * frameLength(decoder.track);
      const { frames } = await decodeWindow(decoder, time + ahead, WINDOW_SECONDS + ahead);
      if (this.#read !== read) return closeAll(frames);
      this.#frames = frames;
    }
    let given = -Infinity;
    const first = this.#indexAt(time);
    for (const frame of first < 0 ? [] : this.#frames.slice(first)) {
      given = frame.time;
      yield lend(frame);
      if (this.#read !== read) return;
    }
    for await (const frame of decoder.read({ start: Math.max(given, time), end: Infinity })) {
      if (frame.time > given + TOLERANCE) yield frame;
      else frame.close();
    }
  }
}
