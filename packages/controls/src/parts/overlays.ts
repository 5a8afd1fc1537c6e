// What appears over the picture.
import type { Actions } from '../actions';
import type { Context } from '../context';
import { h } from '../dom';
import { button } from './button';

const STATUS_MS = 1200;

const isWaiting = ({ media }: Context) =>
  !media.error &&
  media.networkState !== media.NETWORK_NO_SOURCE &&
  (media.seeking || (!media.paused && !media.ended && media.readyState < media.HAVE_FUTURE_DATA));

export function overlayButton(context: Context, actions: Actions): HTMLElement {
  const { media, strings } = context;
  const element = button(context, {
    part: 'overlay-button',
    look: () => ({
      label: media.paused ? strings.overlayPlay : strings.overlayPause,
      icon: actions.playAction,
      // A tap on the picture only shows the bar, so touch needs this button to pause as well.
      hidden:
        !(media.paused || context.touch) || context.steppingFrames || context.scrubTime !== null || isWaiting(context),
    }),
    press: () => actions.togglePlay(),
  });
  // It is left out of the tab order, because the bar has the same button.
  element.tabIndex = -1;
  // No cue is drawn before playback or a seek has begun.
  const overCues = () => actions.subtitlesOn && (media.currentTime > 0 || media.played.length > 0);
  context.onRender(() => element.toggleAttribute('data-over-cues', overCues()));
  return element;
}

export function spinner(context: Context): HTMLElement {
  const element = h('div', { part: 'spinner', role: 'progressbar', 'aria-label': context.strings.loading });
  context.onRender(() => element.toggleAttribute('hidden', !isWaiting(context)));
  return element;
}

/** A line that shows for a moment, and that screen readers speak. */
export function statusLine(context: Context): { element: HTMLElement; announce(text: string): void } {
  const element = h('div', { part: 'status', role: 'status' });
  let timer = 0;
  context.onDestroy(() => clearTimeout(timer));
  const announce = (text: string) => {
    element.textContent = text;
    clearTimeout(timer);
    timer = window.setTimeout(() => element.replaceChildren(), STATUS_MS);
  };
  return { element, announce };
}
