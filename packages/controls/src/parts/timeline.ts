import type { Actions } from '../actions';
import type { Context } from '../context';
import { h, setAttributes } from '../dom';
import { clamp, spokenTime } from '../format';
import type { Chapters } from '../media/chapters';
import { type Span, timeAt, timelineSpan } from '../media/span';
import { fill } from '../strings';
import type { Preview } from './preview';
import { makeSlider } from './slider';

export const SEEK_STEP = 5;
const SNAP_PIXELS = 5;

const fractionOf = ({ start, end }: Span, time: number) => clamp((time - start) / (end - start));

function drawBuffered(holder: HTMLElement, buffered: TimeRanges, span: Span | null): void {
  while (holder.children.length > (span ? buffered.length : 0)) holder.lastChild?.remove();
  for (let index = 0; span && index < buffered.length; index++) {
    const bar = (holder.children[index] as HTMLElement) ?? holder.appendChild(h('div', { part: 'buffered' }));
    bar.style.left = `${100 * fractionOf(span, buffered.start(index))}%`;
    bar.style.right = `${100 - 100 * fractionOf(span, buffered.end(index))}%`;
  }
}

/** A mask that cuts a gap into the rail where each chapter starts. Where chapters crowd, the gaps narrow. */
function chapterMask(fractions: number[]): string {
  const starts = fractions.filter((fraction) => fraction > 0 && fraction < 1).sort((a, b) => a - b);
  const gaps = starts.map((fraction, index) => {
    const room = Math.min(fraction - (starts[index - 1] ?? 0), (starts[index + 1] ?? 1) - fraction);
    const [at, half] = [`${100 * fraction}%`, `min(1.5px, ${(8 * room).toFixed(4)}%)`];
    return `#000 0 calc(${at} - ${half}), transparent 0 calc(${at} + ${half})`;
  });
  return gaps.length ? `linear-gradient(to right, ${gaps.join()}, #000 0)` : 'none';
}

/** The start of a chapter within `reach` seconds of `time`, or else that time. Most of each chapter stays in reach. */
function snap(time: number, starts: number[], span: Span, reach: number): number {
  const before = Math.max(span.start, ...starts.filter((start) => start <= time));
  const after = Math.min(span.end, ...starts.filter((start) => start > time));
  const pulls = (start: number) =>
    starts.includes(start) && Math.abs(time - start) <= Math.min(reach, (after - before) / 4);
  return [before, after].find(pulls) ?? time;
}

export function timeline(context: Context, actions: Actions, chapters: Chapters, preview: Preview): HTMLElement {
  const { media, strings } = context;
  const buffered = h('div');
  const rail = h('div', { class: 'rail' }, buffered, h('div', { class: 'fill', part: 'played' }));
  const slider = h(
    'div',
    { part: 'timeline', role: 'slider', tabindex: 0, 'aria-label': strings.seek },
    rail,
    h('div', { class: 'carriage' }, h('div', { class: 'knob', part: 'knob' })),
  );

  /** Shows the preview for a point, and gives its time. */
  const point = (fraction: number | null) => {
    const span = timelineSpan(media);
    if (!span || fraction === null) {
      preview.hide();
      return null;
    }
    const reach = (SNAP_PIXELS * (span.end - span.start)) / slider.offsetWidth;
    const time = snap(
      timeAt(span, fraction),
      chapters.list.map(({ start }) => start),
      span,
      reach,
    );
    preview.show(time, fractionOf(span, time));
    return time;
  };
  makeSlider(slider, {
    hover: point,
    drag(fraction) {
      context.scrubTime = point(fraction);
      context.render();
    },
    drop(fraction) {
      const time = point(fraction);
      if (time !== null) actions.seekTo(time);
      context.scrubTime = point(null);
      context.render();
    },
    step: (steps) => actions.seekTo(media.currentTime + steps * SEEK_STEP),
  });

  let spoken = '';
  const describe = (span: Span | null) => {
    const time = Math.floor(context.shownTime);
    const chapter = chapters.titleAt(context.shownTime);
    const state = `${time} ${span?.start} ${span?.end} ${chapter}`;
    if (state === spoken) return;
    spoken = state;
    const words = spokenTime(time, strings.locale);
    const position = Number.isFinite(media.duration)
      ? fill(strings.position, { time: words, duration: spokenTime(media.duration, strings.locale) })
      : words;
    setAttributes(slider, {
      'aria-disabled': span ? null : 'true',
      'aria-valuemin': Math.floor(span?.start ?? 0),
      'aria-valuemax': Math.ceil(span?.end ?? time),
      'aria-valuenow': time,
      'aria-valuetext': chapter ? `${position}, ${chapter}` : position,
    });
  };

  let value = 0;
  context.onRender(() => {
    const span = timelineSpan(media);
    const previous = value;
    value = span ? fractionOf(span, context.shownTime) : 0;
    // During playback the thumb is animated from one `timeupdate` to the next. After a seek or a drag it jumps.
    const gliding = !media.paused && !media.seeking && context.scrubTime === null && value >= previous;
    slider.toggleAttribute('data-gliding', gliding);
    slider.style.setProperty('--value', String(value));
    rail.style.maskImage = chapterMask(span ? chapters.list.map(({ start }) => fractionOf(span, start)) : []);
    drawBuffered(buffered, media.buffered, span);
    describe(span);
  });
  return h('div', { class: 'scrubber' }, slider, preview.tip);
}
