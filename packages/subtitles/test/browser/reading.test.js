// The reader and the store together, on a model of a file. embedded.test.js has them with real decoders.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TrackReader } from '../../src/decode/track-reader.ts';
import { SUBTITLE_LIMITS } from '../../src/limits.ts';
import { CueStore } from '../../src/tracks/cue-store.ts';

const DURATION = 200;

/** Everything here runs on microtasks, which all end before the next task. */
const settle = () => new Promise(setImmediate);

/** `spans` are [start, end]. With `bitmapBytes` they are bitmaps, which a packet of its own ends. */
function play(spans, { bitmapBytes, packetBytes = () => 1 } = {}) {
  const bitmap = { sprites: [{ pixels: { length: bitmapBytes } }] };
  const subtitles = spans.flatMap(([start, end]) =>
    bitmapBytes
      ? [
          { start, end: Infinity, bitmap },
          { start: end, end: Infinity },
        ]
      : { start, end, text: `${start}` },
  );
  const packets = subtitles.map((subtitle) => ({
    time: subtitle.start,
    data: { length: packetBytes(subtitle) },
    subtitle,
  }));
  const state = { now: 0, delivered: [], errors: [], readUntil: 0, cursors: 0 };
  const source = {
    read(_trackId, start) {
      let until = start;
      state.cursors++;
      return {
        async next() {
          const from = until;
          until += 3;
          state.readUntil = until;
          return { packets: packets.filter(({ time }) => time >= from && time < until), until, end: until > DURATION };
        },
        close: () => state.cursors--,
      };
    },
  };
  const sink = new CueStore({
    replaces: Boolean(bitmapBytes),
    create: ({ start, end }, slot) => ({ startTime: start, endTime: end, slot }),
    deliver: (cues) => state.delivered.push(...cues),
    duration: () => DURATION,
  });
  const decoder = { reset: async () => {}, decode: async ({ subtitle }) => subtitle };
  const reader = new TrackReader({
    source,
    decoder,
    sink,
    currentTime: () => state.now,
    failed: (error) => state.errors.push(error.message),
  });
  return Object.assign(state, {
    reader,
    moveTo(time) {
      state.now = time;
      reader.moved();
      return settle();
    },
    active: () => state.delivered.filter((cue) => cue.startTime <= state.now && state.now < cue.endTime),
  });
}

const disjointSpans = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 9 })), { maxLength: 9 })
  .map((steps) => {
    let time = 0;
    return steps.map(([gap, length]) => {
      time += gap + length;
      return [time - length, time];
    });
  });
const moves = fc.array(
  fc.oneof(fc.record({ to: fc.nat(DURATION) }), fc.record({ by: fc.integer({ min: -8, max: 8 }) })),
  { maxLength: 30 },
);

test.each([
  ['text', undefined],
  ['bitmaps', 1],
  ['bitmaps so large that two fill the memory', 20 * 2 ** 20],
])('after any seeks the right cue is active, and none has come twice, for %s', async (_kind, bitmapBytes) => {
  const property = fc.asyncProperty(disjointSpans, moves, async (spans, path) => {
    const state = play(spans, { bitmapBytes });
    for (const { to, by } of path) {
      await state.moveTo(to ?? Math.min(DURATION, Math.max(0, state.now + by)));
      const wanted = spans.filter(([start, end]) => start <= state.now && state.now < end).map(([start]) => start);
      expect(state.active().map(({ startTime }) => startTime)).toEqual(wanted);
      if (bitmapBytes) for (const { slot } of state.active()) expect(slot.bitmap).not.toBeNull();
    }
    expect(new Set(state.delivered.map(({ startTime }) => startTime)).size).toBe(state.delivered.length);
    state.reader.close();
    expect([state.cursors, state.errors]).toEqual([0, []]);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

test('playback reads a little ahead, and holds the pixels of a few bitmaps', async () => {
  const spans = Array.from({ length: DURATION }, (_, second) => [second, second + 0.5]);
  const state = play(spans, { bitmapBytes: 8 * 2 ** 20 });
  for (let time = 0; time < DURATION; time++) {
    await state.moveTo(time);
    expect(state.readUntil).toBeLessThan(time + 14);
    expect(state.delivered.filter(({ slot }) => slot.bitmap).length).toBeLessThanOrEqual(6);
  }
  expect(state.delivered.map(({ startTime, endTime }) => [startTime, endTime])).toEqual(spans);
});

test('a bitmap that nothing clears lasts to the end of the media', async () => {
  const state = play([[195, 999]], { bitmapBytes: 1 });
  await state.moveTo(199);
  expect(state.active()).toMatchObject([{ startTime: 195, endTime: DURATION }]);
});

test('a packet past the limit is reported and skipped', async () => {
  const state = play(
    [
      [1, 2],
      [3, 4],
    ],
    { packetBytes: ({ start }) => (start === 1 ? SUBTITLE_LIMITS.packetBytes + 1 : 1) },
  );
  await state.moveTo(0);
  expect(state.errors).toEqual([expect.stringContaining('bytes in a subtitle packet')]);
  expect(state.delivered).toMatchObject([{ startTime: 3 }]);
});
