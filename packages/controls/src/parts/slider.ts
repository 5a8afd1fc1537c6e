import { clamp } from '../format';

export interface SliderHandlers {
  /** Called while the pointer is down, with its position as a fraction of the width. */
  drag(fraction: number): void;
  /** Called when a drag ends, with null if it was cancelled. */
  drop?(fraction: number | null): void;
  /** Called as the pointer moves over the slider, and with null when it leaves. */
  hover?(fraction: number | null): void;
  /** Called for a key, with the number of steps to move. Home and End pass an infinite number. */
  step(steps: number): void;
}

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -6,
  PageUp: 6,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

/** Gives an element the pointer and keyboard behaviour of a horizontal slider. It has `data-dragging` during a drag. */
export function makeSlider(element: HTMLElement, handlers: SliderHandlers): void {
  let pointer: number | null = null;
  let dragging: AbortController | undefined;
  const enabled = () => element.getAttribute('aria-disabled') !== 'true';
  const fractionAt = ({ clientX }: PointerEvent) => {
    const { left, width } = element.getBoundingClientRect();
    return width ? clamp((clientX - left) / width) : 0;
  };
  const finish = (fraction: number | null) => {
    pointer = null;
    dragging?.abort();
    element.removeAttribute('data-dragging');
    handlers.drop?.(fraction);
  };

  element.addEventListener('pointerdown', (event) => {
    if (event.button || pointer !== null || !enabled()) return;
    pointer = event.pointerId;
    element.setPointerCapture(pointer);
    element.setAttribute('data-dragging', '');
    // A drag does not give the slider the focus, so Escape may go anywhere.
    dragging = new AbortController();
    const cancel = ({ key }: KeyboardEvent) => key === 'Escape' && finish(null);
    element.ownerDocument.addEventListener('keydown', cancel, { signal: dragging.signal, capture: true });
    handlers.drag(fractionAt(event));
  });
  element.addEventListener('pointermove', (event) => {
    if (event.pointerId === pointer) handlers.drag(fractionAt(event));
    else if (pointer === null && enabled()) handlers.hover?.(fractionAt(event));
  });
  element.addEventListener('pointerup', (event) => {
    if (event.pointerId === pointer) finish(fractionAt(event));
  });
  for (const type of ['pointercancel', 'lostpointercapture'] as const)
    element.addEventListener(type, (event) => {
      if (event.pointerId === pointer) finish(null);
    });
  element.addEventListener('pointerleave', () => handlers.hover?.(null));
  element.addEventListener('keydown', (event) => {
    const steps = KEY_STEPS[event.key];
    if (!steps || !enabled() || event.altKey || event.ctrlKey || event.metaKey) return;
    handlers.step(steps);
    event.preventDefault();
  });
}
