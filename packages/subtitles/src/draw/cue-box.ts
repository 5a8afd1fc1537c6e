import { CueContent } from './cue-content';
import { extentAlong, findPlace, moveInside, offsetAcross } from './cue-layout';
import type { Box } from './types';

/** Keeps cues that snap to lines off the picture's edge, as a share of its size. */
const MARGIN = 0.025;

/** A script may change a cue at any time, and then its box is made again. */
export const describeCue = (cue: VTTCue): string =>
  JSON.stringify([
    cue.id,
    cue.text,
    cue.vertical,
    cue.snapToLines,
    cue.line,
    cue.lineAlign,
    cue.position,
    cue.positionAlign,
    cue.size,
    cue.align,
    cue.region?.id,
  ]);

export type Place = Box & { isVertical?: boolean };

/** One text cue on screen. */
export class CueBox {
  readonly element = document.createElement('div');
  readonly content: CueContent;
  readonly description: string;
  /** Undefined until it is placed, null if there was no room. */
  place: Place | null | undefined;

  constructor(
    readonly cue: VTTCue,
    scope: string,
    language: string,
  ) {
    this.description = describeCue(cue);
    this.content = new CueContent(cue, scope);
    this.content.root.lang = language;
    this.element.className = 'box';
    this.element.part.add('cue-box');
    this.element.dir = 'auto';
    this.element.style.textAlign = cue.align;
    if (cue.vertical) this.element.style.writingMode = `vertical-${cue.vertical}`;
    this.element.append(this.content.root);
  }

  /** Sizes the box along its lines, within its parent, and gives where it starts, in percent. */
  stretch(): number {
    const { start, size } = extentAlong(this.cue, getComputedStyle(this.element).direction === 'rtl');
    this.element.style[this.cue.vertical ? 'height' : 'width'] = `${size}%`;
    return start;
  }

  /** `area` is the picture, and `floor` how far down it the controls leave free. */
  placeAmong(taken: Place[], area: Box, floor: number): void {
    const { cue, element } = this;
    element.style.visibility = '';
    const start = this.stretch() / 100;
    // Unlike client rectangles, these are not scaled by a transform on the page.
    const style = getComputedStyle(element);
    const [width, height, step] = [style.width, style.height, style.lineHeight].map(
      (length) => Number.parseFloat(length) || 0,
    ) as [number, number, number];

    const marginX = cue.snapToLines && cue.vertical ? MARGIN * area.width : 0;
    const marginY = cue.snapToLines && !cue.vertical ? MARGIN * area.height : 0;
    const free = { x: marginX, y: marginY, width: area.width - 2 * marginX, height: floor - 2 * marginY };
    const room = cue.vertical ? free.width : cue.snapToLines ? free.height : area.height;
    const wanted = cue.vertical
      ? { x: marginX + offsetAcross(cue, room, width, step), y: start * area.height, width, height }
      : { x: start * area.width, y: marginY + offsetAcross(cue, room, height, step), width, height };

    // A full-height box always crosses a full-width one, though their words seldom meet.
    const isVertical = Boolean(cue.vertical);
    const parallel = taken.filter((other) => Boolean(other.isVertical) === isVertical);
    const found = findPlace(wanted, cue, free, taken) ?? findPlace(wanted, cue, free, parallel);
    // The spec drops a cue that finds no free line, but lets one with a stated place overlap.
    const place = found ?? (cue.snapToLines ? null : moveInside(wanted, free));
    this.place = place && { ...place, isVertical };
    if (this.place) Object.assign(element.style, { left: `${this.place.x}px`, top: `${this.place.y}px` });
    else element.style.visibility = 'hidden';
  }
}
