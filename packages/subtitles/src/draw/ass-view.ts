import type { AssEvent, DialogueLayout } from '../types';
import { paintSprite } from './sprite';
import { setBox } from './stage';
import type { AssRasterizer, AssScript, Box, CueExtras } from './types';

/** libass is told of events before they start, so that it alone decides at which frame they do. */
const SECONDS_AHEAD = 2;
const ACTIVE_CUES_LAG = 1;
/** libass paints on the CPU; beyond this the browser scales the result up. */
const MAX_PIXELS = 2560 * 1440;

export interface AssViewOptions {
  track: TextTrack;
  script: AssScript;
  extrasOf(cue: VTTCue): CueExtras | undefined;
  /** `draws` may now answer differently. */
  changed(): void;
  failed(error: unknown): void;
}

export interface AssMoment {
  time: number;
  picture: Box;
  dialogue: DialogueLayout;
  videoWidth: number;
  videoHeight: number;
}

/**
 * The cues that are active at `time` or soon after. A script may have tens of thousands, so this searches by start
 * time, and relies on `activeCues` for the long ones that began earlier.
 */
function cuesAround({ cues, activeCues }: TextTrack, time: number): VTTCue[] {
  const found = new Set(Array.from(activeCues ?? []));
  let [low, high] = [0, cues?.length ?? 0];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cues?.[middle]?.startTime ?? Infinity) < time - ACTIVE_CUES_LAG) low = middle + 1;
    else high = middle;
  }
  for (let cue = cues?.[low]; cue && cue.startTime <= time + SECONDS_AHEAD; cue = cues?.[++low]) found.add(cue);
  return [...found].filter(({ endTime }) => endTime > time) as VTTCue[];
}

/** Shows one track's ASS events, with one frame at most being painted at a time. */
export class AssView {
  readonly element = document.createElement('div');
  readonly #canvas = document.createElement('canvas');
  readonly #ids = new WeakMap<VTTCue, { id: number; start: number; end: number }>();
  readonly #missing = new Set<string>();
  #rasterizer: AssRasterizer | undefined;
  #state: 'loading' | 'ready' | 'closed' = 'loading';
  #idCount = 0;
  #window: { from: number; cues: VTTCue[] } | undefined;
  #next: AssMoment | undefined;
  #isPainting = false;

  constructor(readonly options: AssViewOptions) {
    this.element.style.position = 'absolute';
  }

  /** False for a cue that is better shown as plain text: libass is not there, or has no font for it. */
  draws(cue: VTTCue): boolean {
    return this.#state === 'ready' && this.#eventOf(cue) !== undefined;
  }

  get isAnimated(): boolean {
    return this.#state === 'ready' && Boolean(this.#window?.cues.length);
  }

  /** The track's cues may have changed. */
  invalidate(): void {
    this.#window = undefined;
  }

  show(moment: AssMoment): void {
    setBox(this.element, moment.picture);
    this.#next = moment;
    if (this.#isPainting || this.#state === 'closed') return;
    this.#paintAll().catch((error) => {
      if (this.#state === 'closed') return;
      this.close();
      this.options.failed(error);
      this.options.changed();
    });
  }

  close(): void {
    this.#state = 'closed';
    this.#rasterizer?.close();
    this.element.remove();
  }

  #eventOf(cue: VTTCue): AssEvent | undefined {
    const ass = this.options.extrasOf(cue)?.ass;
    if (ass?.script !== this.options.script) return undefined;
    for (const character of this.#missing) if (cue.text.includes(character)) return undefined;
    return ass.event;
  }

  /** The events to send to libass, or undefined while those sent last still cover `time`. */
  #eventsAround(time: number) {
    if (this.#window && time >= this.#window.from && time < this.#window.from + SECONDS_AHEAD / 2) return undefined;
    const cues = cuesAround(this.options.track, time);
    this.#window = { from: time, cues };
    return cues.flatMap((cue) => {
      const event = this.#eventOf(cue);
      return event ? { ...event, ...this.#timingOf(cue) } : [];
    });
  }

  /** A cue that a script has moved is a new event to libass. */
  #timingOf(cue: VTTCue) {
    let timing = this.#ids.get(cue);
    if (timing?.start !== cue.startTime || timing.end !== cue.endTime) {
      timing = { id: this.#idCount++, start: cue.startTime, end: cue.endTime };
      this.#ids.set(cue, timing);
    }
    return timing;
  }

  async #paintAll(): Promise<void> {
    this.#isPainting = true;
    this.#rasterizer ??= this.options.script.open();
    while (this.#next && this.#state !== 'closed') {
      const moment = this.#next;
      this.#next = undefined;
      await this.#paint(this.#rasterizer, moment);
    }
    this.#isPainting = false;
  }

  async #paint(rasterizer: AssRasterizer, { picture, ...moment }: AssMoment): Promise<void> {
    const scale = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (picture.width * picture.height)));
    const [width, height] = [
      Math.max(1, Math.round(picture.width * scale)),
      Math.max(1, Math.round(picture.height * scale)),
    ];
    const events = this.#eventsAround(moment.time);
    const { sprite, missing } = await rasterizer.render({ ...moment, width, height, events });
    if (this.#state === 'closed') return;

    const known = this.#missing.size;
    for (const character of missing) this.#missing.add(character);
    if (sprite) {
      const percent = (value: number, whole: number) => `${(100 * value) / whole}%`;
      Object.assign(paintSprite(this.#canvas, sprite).style, {
        left: percent(sprite.x, width),
        top: percent(sprite.y, height),
        width: percent(sprite.width, width),
        height: percent(sprite.height, height),
      });
      if (!this.#canvas.parentNode) this.element.append(this.#canvas);
    } else if (sprite === null) this.#canvas.remove();

    if (this.#state === 'ready' && this.#missing.size === known) return;
    this.#state = 'ready';
    this.options.changed();
  }
}
