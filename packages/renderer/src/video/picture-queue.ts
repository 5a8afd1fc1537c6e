import type { Consumer } from '../pump';
import type { Picture, Playout, VideoSink } from '../types';

/** Hardware decoders have few buffers, and the sink keeps one more. */
const CAPACITY = 3;

/** The pictures of one source that wait for their time. */
export class PictureQueue implements Consumer<Picture> {
  /** The first picture has been drawn. */
  started = false;
  /** Where the last picture taken ends. Not the furthest, or one damaged timestamp could put off the end for ever. */
  end = -Infinity;
  readonly #pictures: Picture[] = [];
  readonly #sink: VideoSink | undefined;
  readonly #quality: Playout['quality'];

  constructor(sink: VideoSink | undefined, quality: Playout['quality']) {
    this.#sink = sink;
    this.#quality = quality;
  }

  get nextTime(): number | undefined {
    return this.#pictures[0]?.time;
  }

  hasRoom(): boolean {
    return this.#pictures.length < CAPACITY;
  }

  prepare(picture: Picture): Promise<Picture> | undefined {
    return this.#sink?.prepare?.(picture);
  }

  take(picture: Picture): void {
    this.#pictures.push(picture);
    this.end = picture.time + picture.duration;
  }

  discard(picture: Picture): void {
    picture.close();
  }

  /** Drops every picture whose successor is due. Doing so between refreshes lets a late decoder catch up. */
  dropLate(time: number): void {
    while (this.started && (this.#pictures[1]?.time ?? Infinity) <= time) {
      this.#pictures.shift()?.close();
      this.#quality.totalFrames++;
      this.#quality.droppedFrames++;
    }
  }

  /** Draws the newest picture that is due, or the very first whatever its time, and returns it. */
  present(time: number): Picture | undefined {
    this.dropLate(time);
    const picture = this.#pictures[0];
    if (!picture || (this.started && picture.time > time)) return undefined;
    this.#pictures.shift();
    const fleeting = this.started;
    this.started = true;
    this.#quality.totalFrames++;
    if (this.#sink) this.#sink.draw(picture, fleeting);
    else picture.close();
    return picture;
  }

  close(): void {
    for (const picture of this.#pictures.splice(0)) picture.close();
  }
}
