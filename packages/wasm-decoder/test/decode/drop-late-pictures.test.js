import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { dropLatePictures } from '../../src/decode/drop-late-pictures.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => vi.useRealTimers());

/** Plays 10 s at 25 frames a second on simulated time. Decoding and delivering a picture cost the given milliseconds. */
async function play({ decoding, delivery, isRunning = true }) {
  const start = performance.now();
  const clock = () => (performance.now() - start) / 1000;
  const [shown, released, lags] = [[], [], []];
  async function* decode() {
    for (let index = 0; index < 250; index++) {
      vi.advanceTimersByTime(decoding);
      yield { index, time: index / 25, duration: 1 / 25, release: () => released.push(index) };
    }
  }
  for await (const { picture, dropped } of dropLatePictures(decode(), () => (isRunning ? clock() : undefined))) {
    const { index, time } = picture;
    expect(dropped).toBe(index - (shown.at(-1) ?? -1) - 1);
    shown.push(index);
    lags.push(clock() - time);
    vi.advanceTimersByTime(delivery);
  }
  expect([...shown, ...released].sort((a, b) => a - b)).toEqual([...Array(250).keys()]);
  expect(shown.at(-1)).toBe(249);
  return { shown, worstLag: Math.max(...lags) };
}

test('video stays near the clock when the page takes only ten pictures a second', async () => {
  expect((await play({ decoding: 2, delivery: 100 })).worstLag).toBeLessThan(0.25);
});

test('a decoder that is too slow to catch up goes on showing pictures', async () => {
  const { shown } = await play({ decoding: 60, delivery: 0 });
  expect(Math.max(...shown.slice(1).map((index, at) => index - shown[at]))).toBe(2);
});

test.each([
  { decoding: 2, delivery: 30 },
  { decoding: 2, delivery: 100, isRunning: false },
])('nothing is left out on time or without a clock: %o', async (costs) => {
  expect((await play(costs)).shown).toHaveLength(250);
});
