import { CueBox, describeCue } from './cue-box';
import { RegionBox, regionOf } from './region-box';
import { clamp, setBox } from './stage';
import type { StyleSheets } from './style-sheets';
import type { Stage } from './types';

/** The most cues on screen. A viewer could not read more, and each must be laid out against all the others. */
const MAX_CUES_ON_SCREEN = 48;

export interface TextCue {
  cue: VTTCue;
  language: string;
  styles: readonly string[] | undefined;
}

/** Shows text cues. One that is on screen stays where it is while others come and go. */
export class TextView {
  readonly element = document.createElement('div');
  readonly #boxes = new Map<VTTCue, CueBox>();
  readonly #regions = new Map<VTTRegion, RegionBox>();
  #geometry = '';

  /** `resized` is given every box whose size matters. */
  constructor(
    private readonly sheets: StyleSheets,
    private readonly resized: ResizeObserver,
  ) {
    this.element.className = 'text';
  }

  get isAnimated(): boolean {
    return [...this.#boxes.values()].some(({ content }) => content.hasTimestamps);
  }

  show(all: TextCue[], { visible, floor: layerFloor }: Stage): void {
    const cues = all.filter(({ cue }) => cue.text).slice(0, MAX_CUES_ON_SCREEN);
    this.#removeAllBut(new Set(cues.map(({ cue }) => cue)));
    setBox(this.element, visible);
    this.element.style.setProperty('--unit', `${Math.min(visible.width, visible.height) / 100}px`);
    for (const entry of cues) if (!this.#boxes.has(entry.cue)) this.#add(entry);

    const floor = clamp(layerFloor - visible.y, 0, visible.height);
    const geometry = [visible.width, visible.height, floor].join();
    const free = cues.flatMap(({ cue }) => (regionOf(cue) ? [] : (this.#boxes.get(cue) ?? [])));
    // A theme or a late font changes a box's size with no change to the cue.
    const isStale = ({ place, element }: CueBox) =>
      place && Math.abs(place.width - element.offsetWidth) + Math.abs(place.height - element.offsetHeight) > 2;
    if (geometry !== this.#geometry || free.some(isStale)) for (const box of free) box.place = undefined;
    this.#geometry = geometry;

    const taken = [...this.#regions.values()].map((region) => region.place(visible, floor));
    taken.push(...free.flatMap(({ place }) => place ?? []));
    for (const box of free.filter(({ place }) => !place)) {
      box.placeAmong(taken, visible, floor);
      if (box.place) taken.push(box.place);
    }
  }

  setTime(time: number): void {
    for (const { content } of this.#boxes.values()) content.setTime(time);
  }

  #add({ cue, language, styles }: TextCue): void {
    const box = new CueBox(cue, styles ? this.sheets.scopeOf(styles) : '', language);
    this.#boxes.set(cue, box);
    const region = regionOf(cue);
    if (region) {
      const regionBox = this.#regions.get(region) ?? new RegionBox(region);
      if (!this.#regions.has(region)) this.element.append(regionBox.element);
      this.#regions.set(region, regionBox);
      regionBox.add(box);
    } else this.element.append(box.element);
    this.resized.observe(box.element);
  }

  #removeAllBut(wanted: Set<VTTCue>): void {
    for (const [cue, { element, description }] of this.#boxes) {
      if (wanted.has(cue) && describeCue(cue) === description) continue;
      this.resized.unobserve(element);
      element.remove();
      this.#boxes.delete(cue);
    }
    for (const [region, { element }] of this.#regions) {
      if (element.childElementCount) continue;
      element.remove();
      this.#regions.delete(region);
    }
  }
}
