import type { VideoSink } from '@anyvideo/renderer';
import type { Media, VideoTrackInfo } from '@anyvideo/wasm-decoder';

/**
 * Sees to it that playback does not come to rest on a picture that was scaled down while it waited its turn, as the
 * element may then be enlarged, or asked for a snapshot. The picture is decoded again by a decoder of its own, so that
 * those which wait are still there when playback goes on.
 */
export class FullSizePicture {
  /** The media time of the picture on screen, if that is scaled down. */
  #scaledTime: number | undefined;
  #replacing: { done: Promise<void>; abort: AbortController } | undefined;

  constructor(private readonly media: Media) {}

  /** Another picture is on screen, or none. */
  noteShown(scaledTime: number | undefined): void {
    this.#scaledTime = scaledTime;
    this.#replacing?.abort.abort();
    this.#replacing = undefined;
  }

  /** Resolves once the sink has the picture at full size, or has gone on to another. */
  restore(track: VideoTrackInfo | undefined, sink: VideoSink | undefined): Promise<void> | undefined {
    if (this.#scaledTime === undefined || !track || !sink) return;
    if (!this.#replacing) {
      const abort = new AbortController();
      const { signal } = abort;
      const done = this.media
        .frameAt(this.#scaledTime, { track: track.id, signal })
        .then((frame) => (signal.aborted ? frame.close() : sink.draw(frame)))
        // The smaller picture will do, and playback reports a fault of the file when it meets it.
        .catch(() => {});
      this.#replacing = { done, abort };
    }
    return this.#replacing.done;
  }
}
