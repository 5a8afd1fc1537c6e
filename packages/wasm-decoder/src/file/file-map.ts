import type { IndexEntry } from '../demux/demuxer';
import type { Ranges } from '../types';

/** Seconds. Entries closer together than this add nothing. */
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

/**
 * Converts cached byte ranges to the time ranges of `buffered`. It interpolates between known places in the file, which
 * come from the container's index and from the packets read so far.
 */
export class FileMap {
  /** Rising in both position and time. */
  readonly #entries: IndexEntry[] = [{ position: 0, time: 0 }];

  add(entry: IndexEntry): void {
    const index = lastWhere(this.#entries, ({ position }) => position <= entry.position);
    const before = this.#entries[index];
    const after = this.#entries[index + 1];
    if (!before || !(entry.time >= before.time + SPACING) || (after && entry.time > after.time - SPACING)) return;
    this.#entries.splice(index + 1, 0, entry);
  }

  /** A range counts from its first entry, so one that holds only a header or an index counts for nothing. */
  toTimes(held: Ranges, size: number | undefined, duration: number): Ranges {
    const times: Ranges = [];
    for (const [start, end] of held) {
      const first = this.#entries[lastWhere(this.#entries, ({ position }) => position < start) + 1];
      if (!first || first.position >= end) continue;
      const index = lastWhere(this.#entries, ({ position }) => position <= end);
      const before = this.#entries[index] ?? first;
      const after = this.#entries[index + 1] ?? { position: size ?? Infinity, time: duration };
      const share = (end - before.position) / (after.position - before.position);
      const until = end === size ? duration : Math.min(before.time + (after.time - before.time) * share, duration);
      if (until > first.time) times.push([first.time, until]);
    }
    return times;
  }
}
