import type { Actions } from '../actions';
import type { Context } from '../context';
import { h } from '../dom';
import type { Menu } from '../parts/menu';
import type { AutoHide } from './auto-hide';
import { LONG_SEEK_STEP } from './keyboard';

const DOUBLE_TAP_MS = 350;

/** The picture as a control: a click plays or pauses, a tap shows the bar, and a double tap at a side skips. */
export function surface(context: Context, actions: Actions, menu: Menu, autoHide: AutoHide): HTMLElement {
  const element = h('div', { class: 'surface' });
  let lastTap = { side: 0, time: 0 };

  const tap = (event: MouseEvent) => {
    const { left, width } = element.getBoundingClientRect();
    const side = Math.floor((3 * (event.clientX - left)) / width) - 1;
    const isSecond = side === lastTap.side && event.timeStamp - lastTap.time < DOUBLE_TAP_MS;
    lastTap = { side, time: event.timeStamp };
    if (side && isSecond) actions.skip(side * LONG_SEEK_STEP);
    else if (autoHide.hidden) autoHide.wake();
    else autoHide.rest();
  };
  /**
   * Runs `action` as the event's default action. As with a native element, the page's listeners run first and may
   * cancel it.
   */
  const asDefaultAction = (event: Event, action: () => void) => setTimeout(() => event.defaultPrevented || action());

  element.addEventListener('click', (event) => {
    if (menu.isOpen) menu.close();
    else if (context.touch) tap(event);
    else asDefaultAction(event, () => actions.togglePlay());
  });
  element.addEventListener('dblclick', (event) => {
    if (!context.touch) asDefaultAction(event, () => actions.toggleFullscreen());
  });
  context.root.addEventListener('pointerdown', ({ pointerType }) => {
    context.touch = pointerType === 'touch';
  });
  return element;
}
