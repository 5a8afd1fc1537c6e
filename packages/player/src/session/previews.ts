import type { VideoSink } from '@anyvideo/renderer';
import type { Media } from '@anyvideo/wasm-decoder';

/**
 * Decodes the thumbnails for a seek bar, apart from playback. It works on one at a time, and skips a request that a
 * newer one has superseded.
 */
export class Previews {
  #sink: VideoSink | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #newest = 0;

  constructor(
    private readonly media: Media,
    private readonly createSink: () => VideoSink,
  ) {}

  at(time: number, track: number, exact: boolean): Promise<ImageBitmap | null> {
    const request = ++this.#newest;
    // Playback reports whatever is wrong with the file; a preview just stays empty.
    const bitmap = this.#queue.then(() => this.#draw(request, time, track, exact)).catch(() => null);
    this.#queue = bitmap;
    return bitmap;
  }

  close(): void {
    this.#newest++;
    this.#queue.then(() => this.#sink?.close());
  }

  async #draw(request: number, time: number, track: number, exact: boolean): Promise<ImageBitmap | null> {
    if (request !== this.#newest) return null;
    const frame = await this.media.frameAt(time, { track, keyFrame: !exact });
    this.#sink ??= this.createSink();
    this.#sink.draw((await this.#sink.prepare?.(frame)) ?? frame);
    return this.#sink.snapshot();
  }
}
