import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mix, mixMatrix } from '../../src/audio/render/downmix';

const rounded = (matrix) => matrix.map((row) => row.map((gain) => Number(gain.toFixed(3))));
const identity = (size) => Array.from({ length: size }, (_, y) => Array.from({ length: size }, (_, x) => +(x === y)));

it('folds 5.1 to stereo with the centre and surrounds 3 dB down, and without the low-frequency channel', () => {
  for (const mask of [0, 0x3f, 0x60f])
    expect(rounded(mixMatrix(6, mask, 2))).toEqual([
      [0.414, 0, 0.293, 0, 0.293, 0],
      [0, 0.414, 0.293, 0, 0, 0.293],
    ]);
});

it('goes by the mask, not by the number of channels', () => {
  expect(rounded(mixMatrix(3, 0xb, 2))[0]).toEqual([1, 0, 0]);
  expect(rounded(mixMatrix(3, 0x7, 2))[0]).toEqual([0.586, 0, 0.414]);
});

it('passes through what the device has speakers for, and plays mono on both sides', () => {
  expect(mixMatrix(2, 0, 2)).toEqual(identity(2));
  expect(mixMatrix(6, 0x60f, 6)).toEqual(identity(6));
  expect(mixMatrix(1, 0x4, 2)).toEqual([[1], [1]]);
});

it('never clips, and loses no channel, for any count and mask', () => {
  const property = fc.property(fc.integer({ min: 1, max: 24 }), fc.nat(2 ** 20), (count, mask) => {
    for (const row of [...mixMatrix(count, mask, 2), ...mixMatrix(count, mask, 6)])
      expect(row.reduce((sum, gain) => sum + gain)).toBeLessThan(1 + 1e-9);
    const surround = mixMatrix(count, mask, 6);
    for (let input = 0; input < count; input++) expect(surround.some((row) => row[input] > 0)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('turns NaN into silence', () => {
  expect(mix([Float32Array.of(Number.NaN, 0.5)], [[1]], 2)).toEqual([Float32Array.of(0, 0.5)]);
});
