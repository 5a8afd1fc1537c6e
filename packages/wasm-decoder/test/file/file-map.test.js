import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileMap } from '../../src/file/file-map';

test('whatever the landmarks, times are ordered, disjoint and within the duration', () => {
  const landmarks = fc.array(fc.record({ position: fc.nat(1200), time: fc.integer({ min: -5, max: 120 }) }));
  const edges = fc.uniqueArray(fc.nat(1000)).map((list) => list.sort((a, b) => a - b));
  const property = fc.property(landmarks, edges, (points, bounds) => {
    const map = new FileMap();
    for (const point of points) map.add(point);
    const held = bounds.flatMap((start, i) => (i % 2 || i + 1 === bounds.length ? [] : [[start, bounds[i + 1]]]));
    const times = [0, ...map.toTimes(held, 1000, 100).flat(), 100];
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('an index at the end of the file is not counted as media', () => {
  const map = new FileMap();
  map.add({ position: 400, time: 20 });
  map.add({ position: 900, time: 99 });
  const held = [
    [0, 200],
    [950, 1000],
  ];
  expect(map.toTimes(held, 1000, 100)).toEqual([[0, 10]]);
});
