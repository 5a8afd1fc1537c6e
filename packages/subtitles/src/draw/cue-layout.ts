// Where a cue goes: https://www.w3.org/TR/webvtt1/#processing-cue-settings
// "Along" is the direction in which a line's text runs, and "across" that in which lines stack.
import { clamp } from './stage';
import type { Box } from './types';

export type CueSettings = Pick<VTTCue, 'vertical' | 'snapToLines' | 'line' | 'position' | 'size' | 'align'> &
  // Chromium's cues lack these unless a parser or a script has put them there.
  Partial<Pick<VTTCue, 'lineAlign' | 'positionAlign'>>;

/** Boxes may overlap by this much, since their sizes are rounded. */
const SLACK = 0.01;

/** How much of a cue's box lies before its position. */
function anchorShare({ positionAlign = 'auto', align }: CueSettings, isRtl: boolean): number {
  if (positionAlign !== 'auto') return { 'line-left': 0, center: 0.5, 'line-right': 1 }[positionAlign];
  return { left: 0, right: 1, center: 0.5, start: Number(isRtl), end: Number(!isRtl) }[align];
}

/** The start and size of a cue's box along its lines, in percent. */
export function extentAlong(cue: CueSettings, isRtl: boolean): { start: number; size: number } {
  const position = cue.position !== 'auto' ? cue.position : cue.align === 'left' ? 0 : cue.align === 'right' ? 100 : 50;
  const share = anchorShare(cue, isRtl);
  const before = share ? position / share : Infinity;
  const after = share < 1 ? (100 - position) / (1 - share) : Infinity;
  const size = Math.min(cue.size, before, after);
  return { start: position - share * size, size };
}

/** The place of a cue's top or left side across an area `room` long, given its `thickness` and that of one line. */
export function offsetAcross(cue: CueSettings, room: number, thickness: number, step: number): number {
  if (!cue.snapToLines) {
    const percent = cue.line === 'auto' || cue.line < 0 || cue.line > 100 ? 100 : cue.line;
    return (room * percent) / 100 - thickness * { start: 0, center: 0.5, end: 1 }[cue.lineAlign ?? 'start'];
  }
  const line = cue.line === 'auto' ? -1 : Math.floor(cue.line + 0.5);
  const fromStart = line < 0 ? room + line * step : line * step;
  return cue.vertical === 'rl' ? room - fromStart - thickness : fromStart;
}

export const overlaps = (a: Box, b: Box): boolean =>
  a.x + SLACK < b.x + b.width &&
  b.x + SLACK < a.x + a.width &&
  a.y + SLACK < b.y + b.height &&
  b.y + SLACK < a.y + a.height;

/** A box that is too large keeps its start in view. */
export const moveInside = (box: Box, area: Box): Box => ({
  ...box,
  x: clamp(box.x, area.x, area.x + area.width - box.width),
  y: clamp(box.y, area.y, area.y + area.height - box.height),
});

/**
 * The nearest place in `area` that is clear of `taken`; null when there is none. A cue that snaps to lines moves
 * only across them. Unlike the spec's whole steps this closes up to a neighbour, whose lines may be of another height.
 */
export function findPlace(wanted: Box, cue: CueSettings, area: Box, taken: Box[]): Box | null {
  const home = moveInside(wanted, area);
  const xs = [home.x];
  const ys = [home.y];
  for (const other of taken) {
    if (!cue.snapToLines || cue.vertical) xs.push(other.x - home.width, other.x + other.width);
    if (!cue.snapToLines || !cue.vertical) ys.push(other.y - home.height, other.y + other.height);
  }
  const distance = ({ x, y }: Box) => Math.hypot(x - home.x, y - home.y);
  // Lines counted from the start yield towards the end, and the other way round, before either turns back.
  const forwards = (cue.line === 'auto' || cue.line < 0 ? -1 : 1) * (cue.vertical === 'rl' ? -1 : 1);
  const turnsBack = ({ x, y }: Box) => Number(cue.snapToLines && (x - home.x + y - home.y) * forwards < 0);
  const places = xs
    .flatMap((x) => ys.map((y) => moveInside({ ...home, x, y }, area)))
    .sort((a, b) => turnsBack(a) - turnsBack(b) || distance(a) - distance(b) || a.y - b.y || a.x - b.x);
  return places.find((place) => !taken.some((other) => overlaps(place, other))) ?? null;
}
