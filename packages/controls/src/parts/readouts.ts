import type { Context } from '../context';
import { h, setText } from '../dom';
import { clockTime } from '../format';
import type { Chapters } from '../media/chapters';

/** The position, then the duration where there is one, or a badge for a stream without an end. */
export function timeReadout(context: Context): HTMLElement {
  const elapsed = h('span');
  const total = h('span', { class: 'total' });
  const live = h('span', { class: 'live' });
  context.onRender(() => {
    const { duration } = context.media;
    setText(elapsed, clockTime(context.shownTime, duration));
    setText(total, Number.isFinite(duration) ? ` / ${clockTime(duration)}` : '');
    setText(live, duration === Number.POSITIVE_INFINITY ? context.strings.live : '');
  });
  return h('div', { part: 'time', role: 'timer' }, elapsed, total, live);
}

export function chapterReadout(context: Context, chapters: Chapters): HTMLElement {
  const element = h('div', { part: 'chapter', dir: 'auto' });
  context.onRender(() => setText(element, chapters.titleAt(context.shownTime)));
  return element;
}
