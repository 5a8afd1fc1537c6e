import { expect, it } from 'vitest';
import { clampThreads, spareContextsFor, threadCountFor } from '../../src/wasm/thread-count';

it.each([
  [320, 180, 16, 1],
  [1280, 720, 16, 4],
  [1920, 1080, 2, 2],
  [1920, 1080, 8, 7],
  [3840, 2160, 64, 8],
  [7680, 4320, 64, 2],
  [0, 0, 4, 4],
  [1920, 1080, undefined, 1],
])('%i x %i on %s cores takes %i threads', (width, height, cores, threads) => {
  expect(threadCountFor(width, height, cores)).toBe(threads);
});

it.each([
  [1920, 1080, 8, 1],
  [3840, 2160, 7, 1],
  [3840, 2160, 8, 0],
  [7680, 4320, 2, 0],
  [0, 0, 2, 1],
])('%i x %i on %i threads has room for %i spare contexts', (width, height, threads, spare) => {
  expect(spareContextsFor(width, height, threads)).toBe(spare);
});

it('makes a usable count of whatever is asked for', () => {
  expect([3, 2.5, 0, -4, NaN, Infinity].map(clampThreads)).toEqual([3, 2, 1, 1, 1, 16]);
});
