import type { Context } from '../context';
import { h, setText } from '../dom';
import { clockTime } from '../format';
import type { Chapters } from '../media/chapters';
import { nativePreviews } from '../media/native-previews';

const THUMBNAIL_HEIGHT = 180;
const BACKDROP_HEIGHT = 720;

function paint(canvas: HTMLCanvasElement, picture: ImageBitmap, maxHeight: number): void {
  canvas.height = Math.min(picture.height, maxHeight);
  canvas.width = Math.max(1, Math.round((canvas.height * picture.width) / picture.height));
  canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  canvas.hidden = false;
}

/**
 * Previews a point of the timeline. It shows a tooltip with the time, chapter and a thumbnail, and during a drag also
 * shows the picture over the whole video.
 */
export class Preview {
  readonly tip: HTMLElement;
  readonly backdrop = h('canvas', { class: 'backdrop', 'aria-hidden': 'true', hidden: true });
  readonly #thumbnail = h('canvas', { hidden: true });
  readonly #title = h('div', { class: 'title' });
  readonly #clock = h('div', { class: 'clock' });
  readonly #context: Context;
  readonly #chapters: Chapters;
  readonly #pictureAt: (time: number) => Promise<ImageBitmap | null>;
  #wanted: number | null = null;
  #fetching = false;

  constructor(context: Context, chapters: Chapters) {
    this.#context = context;
    this.#chapters = chapters;
    const native = nativePreviews(context);
    this.#pictureAt = (time) => context.options.preview?.(time) ?? native(time);
    const attributes = { part: 'preview', 'aria-hidden': 'true', hidden: true } as const;
    this.tip = h('div', attributes, this.#thumbnail, this.#title, this.#clock);
    context.on(context.media, 'emptied', () => this.hide());
    context.onRender(() => {
      // The large preview stays until the seek that follows a drag has ended. Otherwise the old picture would flash
      // back.
      if (context.scrubTime === null && (!context.media.seeking || context.media.error)) this.backdrop.hidden = true;
    });
  }

  show(time: number, fraction: number): void {
    setText(this.#title, this.#chapters.titleAt(time));
    setText(this.#clock, clockTime(time, this.#context.media.duration));
    this.tip.style.setProperty('--at', String(fraction));
    this.tip.hidden = false;
    this.#measure();
    this.#wanted = time;
    if (this.#context.isVideo && !this.#fetching) void this.#fetch();
  }

  hide(): void {
    this.tip.hidden = this.#thumbnail.hidden = true;
    this.#wanted = null;
  }

  /** The style sheet needs the width to keep the tip inside the player. */
  #measure(): void {
    this.tip.style.setProperty('--half', `${this.tip.offsetWidth / 2}px`);
  }

  /** Requests one picture at a time, always for the newest position, so that a slow decoder does not fall behind. */
  async #fetch(): Promise<void> {
    this.#fetching = true;
    while (this.#wanted !== null) {
      const time = this.#wanted;
      this.#wanted = null;
      // Without a picture the tip still tells the time.
      const picture = await this.#pictureAt(time).catch(() => null);
      if (picture && !this.tip.hidden) {
        paint(this.#thumbnail, picture, THUMBNAIL_HEIGHT);
        if (this.#context.scrubTime !== null) paint(this.backdrop, picture, BACKDROP_HEIGHT);
        this.#measure();
      }
      picture?.close();
    }
    this.#fetching = false;
  }
}
