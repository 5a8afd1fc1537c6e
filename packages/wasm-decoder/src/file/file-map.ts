import type { Ranges } from '../types';

export interface Landmark {
  position: number;
  time: number;
}

/** Landmarks closer in time than this add nothing. */
const SPACING = 0.25;

/** The index of the last item that passes, in a list where all that pass come first; -1 if none does. */
export function lastWhere<Item>(items: Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Tells which times a range of bytes holds, from the places where packets were seen or an index puts them. */
export class FileMap {
  /** Rising in both position and time. */
  readonly #landmarks: Landmark[] = [{ position: 0, time: 0 }];

  add(landmark: Landmark): void {
    const index = lastWhere(this.#landmarks, ({ position }) => position <= landmark.position);
    const before = this.#landmarks[index];
    const after = this.#landmarks[index + 1];
    if (!before || !(landmark.time >= before.time + SPACING) || (after && landmark.time > after.time - SPACING)) return;
    this.#landmarks.splice(index + 1, 0, landmark);
  }

  /** A range counts from its first landmark, so one that holds only a header or an index counts for nothing. */
  toTimes(held: Ranges, size: number | undefined, duration: number): Ranges {
    const times: Ranges = [];
    for (const [start, end] of held) {
      const first = this.#landmarks[lastWhere(this.#landmarks, ({ position }) => position < start) + 1];
      if (!first || first.position >= end) continue;
      const index = lastWhere(this.#landmarks, ({ position }) => position <= end);
      const before = this.#landmarks[index] ?? first;
      const after = this.#landmarks[index + 1] ?? { position: size ?? Infinity, time: duration };
      const share = (end - before.position) / (after.position - before.position);
      const until = end === size ? duration : Math.min(before.time + (after.time - before.time) * share, duration);
      if (until > first.time) times.push([first.time, until]);
    }
    return times;
  }
}
