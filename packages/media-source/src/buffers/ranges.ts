import type { Ranges } from '@anyvideo/wasm-decoder';

export const highestEnd = (all: Ranges[]): number => Math.max(0, ...all.map((ranges) => ranges.at(-1)?.[1] ?? 0));

function intersect(a: Ranges, b: Ranges): Ranges {
  return a.flatMap(([from, to]) =>
    b
      .map(([start, end]): Ranges[number] => [Math.max(start, from), Math.min(end, to)])
      .filter(([start, end]) => start < end),
  );
}

/**
 * What all of the tracks, or SourceBuffers, have. Once the stream has ended, one that is shorter than the others counts
 * as reaching their end: https://w3c.github.io/media-source/#dom-sourcebuffer-buffered
 */
export function commonRanges(all: Ranges[], isEnded: boolean): Ranges {
  const end = highestEnd(all);
  const extend = (ranges: Ranges): Ranges =>
    ranges.map((range, index) => (isEnded && index === ranges.length - 1 ? [range[0], end] : range));
  return all.map(extend).reduce(intersect, end ? [[0, end]] : []);
}
