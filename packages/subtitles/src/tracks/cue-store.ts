import type { SubtitleSink } from '../decode/track-reader';
import type { BitmapSlot } from '../draw/types';
import { checkLimit } from '../limits';
import type { Subtitle, SubtitleBitmap } from '../types';

/** Pixels are kept for a short step back, and read ahead only up to this many bytes. */
const BITMAP_SECONDS_KEPT = 5;
const BITMAP_BYTES = 32 * 2 ** 20;
/**
 * In formats where only the next subtitle ends a cue, the cue is made to last this far beyond what has been read. It
 * must be less than the `SECONDS_BEHIND` from which a TrackReader starts after a seek.
 */
const OPEN_CUE_SECONDS = 5;

export interface CueStoreOptions {
  /** Each subtitle ends the one before it. */
  replaces: boolean;
  create(subtitle: Subtitle, slot: BitmapSlot | undefined): VTTCue;
  deliver(cues: VTTCue[]): void;
  duration(): number;
}

interface Entry {
  cue: VTTCue;
  slot: BitmapSlot | undefined;
  /** The end that the stream states, until the real one is known. */
  latestEnd: number;
}

const bytesOf = (bitmap: SubtitleBitmap | null | undefined) =>
  bitmap?.sprites.reduce((sum, { pixels }) => sum + pixels.length, 0) ?? 0;

/** The cues of one embedded track: each is delivered once, and only those near the position hold pixels. */
export class CueStore implements SubtitleSink {
  readonly #entries = new Map<string, Entry>();
  readonly #withPixels = new Set<Entry>();
  #undelivered: VTTCue[] = [];
  /** The cue that the next subtitle will end. */
  #open: Entry | undefined;
  #completeFrom = 0;

  constructor(private readonly options: CueStoreOptions) {}

  get isFull(): boolean {
    return [...this.#withPixels].reduce((sum, { slot }) => sum + bytesOf(slot?.bitmap), 0) > BITMAP_BYTES;
  }

  restart(): void {
    this.#open = undefined;
    this.#dropPixels(() => true);
    this.#completeFrom = 0;
  }

  add(subtitle: Subtitle): void {
    const { start, end, text, settings, ass, bitmap } = subtitle;
    const isOpen = this.options.replaces || end === Infinity;
    const key = this.options.replaces ? `${start}` : [start, end, settings, ass?.order, ass?.fields ?? text].join();
    const isBlank = !text && !ass && !bitmap;
    let entry = isBlank ? undefined : this.#entries.get(key);
    if (this.#open && this.#open !== entry) {
      this.#open.latestEnd = Math.max(this.#open.cue.startTime, Math.min(this.#open.latestEnd, start));
      this.#extendOpenCue(Infinity);
      this.#open = undefined;
    }
    if (isBlank) return;

    if (!entry) {
      checkLimit('cuesPerTrack', this.#entries.size + 1);
      const slot = bitmap && { bitmap: null };
      const cue = this.options.create(isOpen ? { ...subtitle, end: start } : subtitle, slot);
      entry = { cue, slot, latestEnd: end };
      this.#entries.set(key, entry);
      this.#undelivered.push(cue);
    }
    if (isOpen) {
      this.#open = entry;
      this.#extendOpenCue(start);
    }
    if (bitmap && entry.slot) {
      entry.slot.bitmap = bitmap;
      this.#withPixels.add(entry);
      entry.slot.onFilled?.();
    }
  }

  reached(time: number): void {
    this.#extendOpenCue(time);
    const cues = this.#undelivered;
    this.#undelivered = [];
    if (cues.length) this.options.deliver(cues);
  }

  trim(now: number): number {
    const limit = this.isFull ? now : now - BITMAP_SECONDS_KEPT;
    this.#dropPixels((entry) => entry !== this.#open && entry.cue.endTime <= limit);
    return this.#completeFrom;
  }

  #extendOpenCue(reached: number): void {
    if (!this.#open) return;
    const { cue, latestEnd } = this.#open;
    let end = Math.min(latestEnd, Math.max(cue.endTime, reached + OPEN_CUE_SECONDS));
    if (end === Infinity) end = this.options.duration();
    if (end === Infinity || end < cue.startTime) return;
    if (end !== cue.endTime) cue.endTime = end;
  }

  #dropPixels(isStale: (entry: Entry) => boolean): void {
    for (const entry of this.#withPixels) {
      if (!entry.slot || !isStale(entry)) continue;
      entry.slot.bitmap = null;
      this.#withPixels.delete(entry);
      this.#completeFrom = Math.max(this.#completeFrom, entry.cue.endTime);
    }
  }
}
