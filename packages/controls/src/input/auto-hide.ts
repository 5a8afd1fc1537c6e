import type { Context } from '../context';
import { listen } from '../dom';
import type { Menu } from '../parts/menu';

const REST_MS = 2500;

/** Hides the bar while the video plays and the viewer does nothing. The root has `data-idle` meanwhile. */
export class AutoHide {
  readonly #context: Context;
  #resting = false;
  #timer = 0;

  constructor(context: Context, bar: HTMLElement, menu: Menu) {
    this.#context = context;
    const { root, media, options } = context;
    let hovered = false;
    const setHovered = (event: PointerEvent) => {
      hovered = event.type !== 'pointerleave' && event.pointerType !== 'touch';
    };
    bar.addEventListener('pointerenter', setHovered);
    bar.addEventListener('pointermove', setHovered);
    bar.addEventListener('pointerleave', setHovered);
    // A viewer who has turned to the keyboard has only left the pointer lying there.
    root.addEventListener('keydown', () => {
      hovered = false;
    });
    root.addEventListener('pointermove', (event) => event.pointerType !== 'touch' && this.wake());
    root.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && this.rest());
    listen(bar, 'pointerdown pointerup focusin focusout', () => this.wake());
    root.addEventListener('focus', () => root.matches(':focus-visible') && this.wake());
    context.on(media, 'play', () => this.wake());

    let inset: number | undefined;
    let barHeight = 0;
    const sizes = new ResizeObserver(() => {
      barHeight = bar.offsetHeight;
      context.render();
    });
    sizes.observe(bar);
    context.onDestroy(() => {
      sizes.disconnect();
      clearTimeout(this.#timer);
      options.onInset?.(0);
    });

    context.onRender(() => {
      const inUse = hovered || menu.isOpen || bar.querySelector('[data-dragging], :focus-visible') !== null;
      // The bar stays when there is no video, as hiding it would reveal nothing.
      const watching = !media.paused && !media.error && (media as HTMLVideoElement).videoWidth > 0;
      const idle = this.#resting && watching && !inUse;
      root.toggleAttribute('data-idle', idle);
      const covered = idle ? 0 : barHeight;
      if (covered !== inset) options.onInset?.(covered);
      inset = covered;
    });
    this.wake();
  }

  get hidden(): boolean {
    return this.#context.root.hasAttribute('data-idle');
  }

  wake(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.rest(), REST_MS);
    if (!this.#resting) return;
    this.#resting = false;
    this.#context.render();
  }

  rest(): void {
    this.#resting = true;
    this.#context.render();
  }
}
