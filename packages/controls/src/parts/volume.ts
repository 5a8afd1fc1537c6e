import type { Actions } from '../actions';
import type { Context } from '../context';
import { h, setAttributes } from '../dom';
import { percentage } from '../format';
import { button } from './button';
import { makeSlider } from './slider';

export const VOLUME_STEP = 0.05;

export function volume(context: Context, actions: Actions): HTMLElement {
  const { strings, media } = context;
  const mute = button(context, {
    part: 'mute-button',
    key: 'M',
    look: () => ({
      label: actions.level ? strings.mute : strings.unmute,
      icon: !actions.level ? 'volume-muted' : actions.level < 0.5 ? 'volume-low' : 'volume-high',
    }),
    press: () => actions.toggleMute(),
  });
  const slider = h(
    'div',
    { part: 'volume', role: 'slider', tabindex: 0, 'aria-label': strings.volume },
    h('div', { class: 'rail' }, h('div', { class: 'fill' })),
    h('div', { class: 'carriage' }, h('div', { class: 'knob' })),
  );

  let before: number | null = null;
  makeSlider(slider, {
    drag(fraction) {
      before ??= media.volume;
      actions.setLevel(fraction);
    },
    drop(fraction) {
      // Dragging down to 0 counts as muting, so unmuting returns to the volume from before the drag.
      if (fraction === null) actions.setLevel(before ?? 1);
      else if (media.muted) media.volume = before ?? 1;
      before = null;
    },
    step: (steps) => actions.setLevel(actions.level + steps * VOLUME_STEP),
  });

  let shown: number | undefined;
  context.onRender(() => {
    if (actions.level === shown) return;
    shown = actions.level;
    slider.style.setProperty('--value', String(shown));
    setAttributes(slider, {
      'aria-valuemin': 0,
      'aria-valuemax': 100,
      'aria-valuenow': Math.round(shown * 100),
      'aria-valuetext': shown ? percentage(shown, strings.locale) : strings.muted,
    });
  });
  return h('div', { class: 'sound' }, mute, slider);
}
