import type { Actions } from '../actions';
import type { Context } from '../context';
import { SEEK_STEP } from '../parts/timeline';
import { VOLUME_STEP } from '../parts/volume';
import type { AutoHide } from './auto-hide';

export const LONG_SEEK_STEP = 10;

/** The shortcuts, by `event.key` in lower case. Holding a key down repeats the `moves`, but not the `toggles`. */
function keyMaps(actions: Actions): Record<'toggles' | 'moves', Record<string, () => void>> {
  const nudgeVolume = (change: number) => () => {
    actions.setLevel(actions.level + change);
    actions.sayLevel();
  };
  const tenths = Array.from({ length: 10 }, (_, digit) => [digit, () => actions.jumpToFraction(digit / 10)]);
  return {
    toggles: {
      ' ': () => actions.togglePlay(),
      k: () => actions.togglePlay(),
      m: () => {
        actions.toggleMute();
        actions.sayLevel();
      },
      c: () => actions.toggleSubtitles(),
      f: () => actions.toggleFullscreen(),
      p: () => actions.togglePip(),
    },
    moves: {
      ...Object.fromEntries(tenths),
      arrowleft: () => actions.skip(-SEEK_STEP),
      arrowright: () => actions.skip(SEEK_STEP),
      j: () => actions.skip(-LONG_SEEK_STEP),
      l: () => actions.skip(LONG_SEEK_STEP),
      home: () => actions.jumpToFraction(0),
      end: () => actions.jumpToFraction(1),
      arrowup: nudgeVolume(VOLUME_STEP),
      arrowdown: nudgeVolume(-VOLUME_STEP),
      '[': () => actions.changeChapter(-1),
      ']': () => actions.changeChapter(1),
      z: () => actions.changeDelay('subtitleDelay', -1),
      x: () => actions.changeDelay('subtitleDelay', 1),
      '-': () => actions.changeDelay('audioDelay', -1),
      '+': () => actions.changeDelay('audioDelay', 1),
      '=': () => actions.changeDelay('audioDelay', 1),
      ',': () => actions.stepFrame(-1),
      '.': () => actions.stepFrame(1),
      '<': () => actions.changeSpeed(-1),
      '>': () => actions.changeSpeed(1),
    },
  };
}

export function bindKeyboard(context: Context, actions: Actions, autoHide: AutoHide): void {
  const { toggles, moves } = keyMaps(actions);
  const onKey = (event: KeyboardEvent) => {
    autoHide.wake();
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const key = event.key.toLowerCase();
    // Space presses a focused button.
    if (key === ' ' && (event.composedPath()[0] as Element).localName === 'button') return;
    const action = toggles[key] ?? moves[key];
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || key in moves) action();
  };
  context.root.addEventListener('keydown', onKey);
  // A page can make the media element itself focusable.
  context.media.addEventListener('keydown', onKey, { signal: context.signal });
}
