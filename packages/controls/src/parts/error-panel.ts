import type { Context } from '../context';
import { h, listen, setText } from '../dom';
import { icon } from '../icons';
import type { Strings } from '../strings';

/** By MediaError code, from 1. */
const ERROR_TEXTS: Array<keyof Strings> = ['errorAborted', 'errorNetwork', 'errorDecode', 'errorUnsupported'];

/** Covers the player with what went wrong in plain words, the exact cause, and a way to try again. */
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

  // When every <source> child fails, the element fires no error of its own. Its `networkState` tells, but only after
  // the last child's `error` event.
  const outOfSources = () => media.networkState === media.NETWORK_NO_SOURCE && media.querySelector('source') !== null;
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
