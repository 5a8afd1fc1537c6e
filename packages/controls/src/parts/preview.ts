import type { Context } from '../context';
import { h, setText } from '../dom';
import { clockTime } from '../format';
import type { Chapters } from '../media/chapters';
import { nativePreviews } from '../media/native-previews';

const THUMBNAIL_HEIGHT = 180;
const BACKDROP_HEIGHT = 720;
/** How long the pointer must rest before the quick picture is refined to the exact frame. */
const REST_MS = 120;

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
  readonly #pictureAt: (time: number, exact: boolean) => Promise<ImageBitmap | null>;
  #wanted: { time: number; exact: boolean } | null = null;
  #time: number | null = null;
  #restTimer = 0;
  #fetching = false;
  /** Whether the thumbnail is the refined one. */
  #isExact = false;

  constructor(context: Context, chapters: Chapters) {
    this.#context = context;
    this.#chapters = chapters;
    const native = nativePreviews(context);
    // The hidden video always gives the exact frame.
    this.#pictureAt = async (time, exact) =>
      context.options.preview?.(time, { exact }) ?? (exact ? null : native(time));
    context.onDestroy(() => this.hide());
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
    if (!this.#context.isVideo) return;
    // A press on the spot that was pointed at must not put the key frame back in place of the exact one.
    this.#request(time, time === this.#time && this.#isExact);
    this.#time = time;
    clearTimeout(this.#restTimer);
    this.#restTimer = window.setTimeout(() => this.#request(time, true), REST_MS);
  }

  hide(): void {
    this.tip.hidden = this.#thumbnail.hidden = true;
    this.#wanted = this.#time = null;
    clearTimeout(this.#restTimer);
  }

  #request(time: number, exact: boolean): void {
    // The quick picture goes first, even if the pointer has come to rest while an earlier one was being made.
    if (exact && this.#wanted?.exact === false)
      this.#restTimer = window.setTimeout(() => this.#request(time, true), REST_MS);
    else this.#wanted = { time, exact };
    if (!this.#fetching) void this.#fetch();
  }

  /** The style sheet needs the width to keep the tip inside the player. */
  #measure(): void {
    this.tip.style.setProperty('--half', `${this.tip.offsetWidth / 2}px`);
  }

  /** Requests one picture at a time, always for the newest position, so that a slow decoder does not fall behind. */
  async #fetch(): Promise<void> {
    this.#fetching = true;
    while (this.#wanted !== null) {
      const { time, exact } = this.#wanted;
      this.#wanted = null;
      // Without a picture the tip still tells the time.
      const picture = await this.#pictureAt(time, exact).catch(() => null);
      if (picture && !this.tip.hidden) {
        paint(this.#thumbnail, picture, THUMBNAIL_HEIGHT);
        if (this.#context.scrubTime !== null) paint(this.backdrop, picture, BACKDROP_HEIGHT);
        this.#isExact = exact;
        this.#measure();
      }
      picture?.close();
    }
    this.#fetching = false;
  }
}
