// https://html.spec.whatwg.org/#time-ranges
import type { Ranges } from '../player';
import { assertInternal, INTERNAL, standInFor } from '../webidl/interface';

/** An ordered list of time ranges in seconds, as `buffered`, `seekable` and `played` return it. */
export class TimeRanges {
  readonly #ranges: Ranges;

  constructor(key: symbol, ranges: Ranges) {
    assertInternal(key);
    this.#ranges = ranges;
  }

  get length(): number {
    return this.#ranges.length;
  }

  start(index: number): number {
    return this.#at(index)[0];
  }

  end(index: number): number {
    return this.#at(index)[1];
  }

  #at(index: number) {
    const range = this.#ranges[index >>> 0];
    if (!range) throw new DOMException(`There is no range ${index}: the length is ${this.length}.`, 'IndexSizeError');
    return range;
  }
}
standInFor('TimeRanges', TimeRanges);

/** Sorts the ranges, and joins those that overlap or touch. */
export function normalizeRanges(ranges: Ranges): Ranges {
  const joined: [number, number][] = [];
  for (const [start, end] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else joined.push([start, end]);
  }
  return joined;
}

/** A snapshot: later changes to `ranges` do not show. */
export function createTimeRanges(ranges: Ranges): TimeRanges {
  return new TimeRanges(INTERNAL, normalizeRanges(ranges));
}
