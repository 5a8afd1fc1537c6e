// What appears over the picture.
import type { Actions } from '../actions';
import type { Context } from '../context';
import { h, listen, setText } from '../dom';
import { icon } from '../icons';
import type { Strings } from '../strings';
import { button } from './button';

const STATUS_MS = 1200;
const HAVE_FUTURE_DATA = 3;
const NETWORK_NO_SOURCE = 3;
/** By MediaError code, from 1. */
const ERROR_TEXTS: Array<keyof Strings> = ['errorAborted', 'errorNetwork', 'errorDecode', 'errorUnsupported'];

const isWaiting = ({ media }: Context) =>
  !media.error &&
  media.networkState !== NETWORK_NO_SOURCE &&
  (media.seeking || (!media.paused && !media.ended && media.readyState < HAVE_FUTURE_DATA));

export function overlayButton(context: Context, actions: Actions): HTMLElement {
  const { media, strings } = context;
  const element = button(context, {
    part: 'overlay-button',
    look: () => ({
      label: media.paused ? strings.overlayPlay : strings.overlayPause,
      icon: !media.paused ? 'pause' : media.ended ? 'replay' : 'play',
      // A tap on the picture only shows the bar, so touch needs this button to pause as well.
      hidden:
        !(media.paused || context.touch) || context.inspecting || context.scrubTime !== null || isWaiting(context),
    }),
    press: () => actions.togglePlay(),
  });
  // The keyboard has the same button in the bar.
  element.tabIndex = -1;
  return element;
}

export function spinner(context: Context): HTMLElement {
  const element = h('div', { part: 'spinner', role: 'progressbar', 'aria-label': context.strings.loading });
  context.onRender(() => element.toggleAttribute('hidden', !isWaiting(context)));
  return element;
}

/** A line that shows for a moment, and that screen readers speak. */
export function statusLine(context: Context): { element: HTMLElement; say(text: string): void } {
  const element = h('div', { part: 'status', role: 'status' });
  let timer = 0;
  context.onDestroy(() => clearTimeout(timer));
  const say = (text: string) => {
    element.textContent = text;
    clearTimeout(timer);
    timer = window.setTimeout(() => element.replaceChildren(), STATUS_MS);
  };
  return { element, say };
}

export function errorPanel(context: Context): HTMLElement {
  const { media, strings } = context;
  const summary = h('strong');
  const cause = h('span', { class: 'cause' });
  const retry = h('button', { type: 'button', class: 'retry' }, strings.retry);
  const element = h('div', { part: 'error', role: 'alert' }, icon('warning'), summary, cause, retry);
  retry.addEventListener('click', () => {
    context.focus();
    media.load();
  });

  // When every <source> child fails, the element itself reports nothing. Its state follows the last child's event.
  const outOfSources = () => media.networkState === NETWORK_NO_SOURCE && media.querySelector('source') !== null;
  let exhausted = false;
  const check = () => {
    exhausted = outOfSources();
    context.render();
  };
  listen(media, 'error', () => setTimeout(check), { signal: context.signal, capture: true });
  setTimeout(check);
  context.on(media, 'emptied', () => {
    exhausted = false;
    context.render();
  });

  context.onRender(() => {
    exhausted &&= outOfSources();
    const { error } = media;
    const failed = error !== null || exhausted;
    element.hidden = !failed;
    context.root.toggleAttribute('data-failed', failed);
    setText(summary, failed ? strings[ERROR_TEXTS[(error?.code ?? 0) - 1] ?? 'errorUnsupported'] : '');
    setText(cause, error?.message ?? '');
    element.title = error?.message ?? '';
  });
  return element;
}
