import type { CueBox } from './cue-box';
import { moveInside } from './cue-layout';
import { setBox } from './stage';
import type { Box } from './types';

/** The duration that the spec gives to scrolling. */
const SCROLL_MS = 433;

/** The spec ignores the region of a cue that says where it goes by itself. */
export const regionOf = (cue: VTTCue): VTTRegion | null =>
  cue.region && !cue.vertical && cue.line === 'auto' && cue.size === 100 ? cue.region : null;

/** A WebVTT region on screen: a window of some lines, in which each new cue pushes the others up. */
export class RegionBox {
  readonly element = document.createElement('div');

  constructor(private readonly region: VTTRegion) {
    this.element.className = 'region';
    this.element.part.add('cue-region');
  }

  add(box: CueBox): void {
    const scrolls = this.region.scroll === 'up' && this.element.childElementCount > 0;
    this.element.append(box.element);
    box.element.style.left = `${box.stretch()}%`;
    if (!scrolls || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const translate = [`0 ${box.element.offsetHeight}px`, '0 0'];
    for (const line of this.element.children) line.animate({ translate }, SCROLL_MS);
  }

  place(area: Box, floor: number): Box {
    const { region } = this;
    const width = (area.width * region.width) / 100;
    const height = Math.min(floor, region.lines * (Number.parseFloat(getComputedStyle(this.element).lineHeight) || 0));
    const x = (area.width * region.viewportAnchorX - width * region.regionAnchorX) / 100;
    const y = (area.height * region.viewportAnchorY - height * region.regionAnchorY) / 100;
    const box = moveInside({ x, y, width, height }, { x: 0, y: 0, width: area.width, height: floor });
    setBox(this.element, box);
    return box;
  }
}
