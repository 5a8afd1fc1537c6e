import type { Context } from '../context';
import { h } from '../dom';
import { icon } from '../icons';

const SHOWN_MS = 10_000;

/** Tells the viewer of something that went wrong without stopping playback. It stays long enough to be read. */
export class Notice {
  readonly element: HTMLElement;
  readonly #text = h('span', { dir: 'auto' });
  #timer = 0;

  constructor(context: Context) {
    const { media, strings, options } = context;
    const dismiss = h('button', { type: 'button', 'aria-label': strings.dismiss }, icon('close'));
    this.element = h('div', { part: 'notice', role: 'alert', hidden: true }, icon('warning'), this.#text, dismiss);
    dismiss.addEventListener('click', () => {
      context.focus();
      this.#hide();
    });
    context.onDestroy(() => this.#hide());

    let wasIncomplete = false;
    const tell = () => this.show(strings.incomplete);
    context.onRender(() => {
      const isIncomplete = !!options.isIncomplete?.();
      if (isIncomplete && !wasIncomplete) tell();
      wasIncomplete = isIncomplete;
    });
    // It is said again where the file breaks off, which may be long after the first notice.
    context.on(media, 'ended', () => wasIncomplete && tell());
    context.on(media, 'emptied', () => this.#hide());
  }

  show(text: string): void {
    this.#text.textContent = text;
    this.element.hidden = false;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#hide(), SHOWN_MS);
  }

  #hide(): void {
    clearTimeout(this.#timer);
    this.element.hidden = true;
  }
}
