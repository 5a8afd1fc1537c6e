import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMediaFragment } from '../src/algorithms/media-fragment.ts';

const OPEN = Number.POSITIVE_INFINITY;

test.each([
  ['t=10,20', 10, 20],
  ['t=,20', 0, 20],
  ['t=npt:1:02:03.5', 3723.5, OPEN],
  ['t=02:03', 123, OPEN],
  ['%74=npt%3A3.', 3, OPEN],
  ['t=1&t=2&t=bad&x=%', 2, OPEN],
  ...['t=', 't=,', 't=5,', 't=5,5', 't=-1', 't=1e3', 't=1:2', 't=00:60', 't=1,2,3'].map((bad) => [bad, 0, OPEN]),
])('#%s is from %d to %d', (fragment, start, end) => {
  expect(parseMediaFragment(`http://a/b?t=9#${fragment}`)).toEqual({ start, end, tracks: [] });
});

test('any fragment gives an ordered interval, and an encoded track name comes back', () => {
  const noise = fc.string({ unit: fc.constantFrom('t=', '&', ',', ':', '.', '%', 'npt:', '0', '17', '59', '#') });
  fc.assert(
    fc.property(noise, fc.string({ minLength: 1, unit: 'grapheme' }), (text, name) => {
      const { start, end, tracks } = parseMediaFragment(`#${text}&track=${encodeURIComponent(name)}`);
      expect(start).toBeGreaterThanOrEqual(0);
      expect(end).toBeGreaterThan(start);
      expect(tracks).toEqual([name]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
