import type { Context } from '../context';
import { h, listen, setText } from '../dom';
import { icon } from '../icons';
import type { ErrorReason } from '../options';
import type { Strings } from '../strings';

/** By MediaError code, from 1. */
const ERROR_TEXTS: Array<keyof Strings> = ['errorAborted', 'errorNetwork', 'errorDecode', 'errorUnsupported'];

/** With these reasons nothing is wrong with the file, whatever the error's code says. */
const NOT_DAMAGE: Array<ErrorReason | undefined> = ['errorFormat', 'errorPlayer', 'errorTooLarge', 'errorProtected'];

/**
 * Covers the player with what went wrong in plain words, and a way to try again. The error's own message is for a
 * developer, and shows on request.
 */
export function errorPanel(context: Context): HTMLElement {
  const { media, strings } = context;
  const summary = h('strong');
  const reason = h('span', { class: 'reason' });
  const cause = h('span', { class: 'cause', hidden: true });
  // It may have to scroll, which the keyboard can do only with the focus.
  const words = h('div', { class: 'words', tabindex: 0 }, summary, reason, cause);
  const details = h('button', { type: 'button', 'aria-expanded': 'false' }, strings.details);
  const retry = h('button', { type: 'button', class: 'retry' }, strings.retry);
  const buttons = h('div', { class: 'buttons' }, details, retry);
  const element = h('div', { part: 'error', role: 'alert' }, icon('warning'), words, buttons);
  const showCause = (shown: boolean) => {
    cause.hidden = !shown;
    details.ariaExpanded = String(shown);
    words.scrollTop = shown ? cause.offsetTop : 0;
  };
  details.addEventListener('click', () => showCause(!!cause.hidden));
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
    showCause(false);
    context.render();
  });

  context.onRender(() => {
    exhausted &&= outOfSources();
    const { error } = media;
    const failed = error !== null || exhausted;
    element.hidden = !failed;
    context.root.toggleAttribute('data-failed', failed);
    const why = failed ? context.options.errorReason?.() : undefined;
    const what = NOT_DAMAGE.includes(why) ? undefined : ERROR_TEXTS[(error?.code ?? 0) - 1];
    setText(summary, failed ? strings[what ?? 'errorUnsupported'] : '');
    setText(reason, why ? strings[why] : '');
    setText(cause, error?.message ?? '');
    details.hidden = !error?.message;
  });
  return element;
}
