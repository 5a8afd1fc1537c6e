import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Timeline } from '../../src/demux/timeline';

const FRAME = 0.04;

/** Pieces of a recording, each with a clock of its own, as { position, stamp } for every frame. */
const recordings = fc
  .uniqueArray(fc.tuple(fc.nat(900), fc.integer({ min: 100, max: 400 })), {
    minLength: 1,
    maxLength: 6,
    selector: ([start]) => start,
  })
  .map((pieces) => pieces.flatMap(([start, count]) => Array.from({ length: count }, (_, i) => start * 100 + i * FRAME)))
  .map((stamps) => stamps.map((stamp, index) => ({ stamp, position: index * 20_000 })));

function follow(timeline, packets, entry) {
  let offset = timeline.offsetNear(packets[0].position, packets[0].stamp, entry);
  let expected = packets[0].stamp + offset;
  return packets.map(({ position, stamp }) => {
    offset = timeline.offsetAfter(position, stamp, expected, offset);
    expected = stamp + offset + FRAME;
    return stamp + offset;
  });
}

test('any jumps of the clock leave one even timeline, which a reader that enters anywhere shares', () => {
  const property = fc.property(recordings, fc.nat(), (packets, pick) => {
    const timeline = new Timeline(packets[0].stamp, true);
    const times = follow(timeline, packets, 0);
    expect(times.every((time, index) => Math.abs(time - index * FRAME) < 1e-6)).toBe(true);
    const entry = pick % packets.length;
    const again = follow(timeline, packets.slice(entry), times[entry]);
    expect(again.every((time, index) => Math.abs(time - times[entry + index]) < 1e-6)).toBe(true);
  });
  fc.assert(property, { seed: 3 });
});

test('a container whose clock cannot jump keeps its gaps', () => {
  expect(new Timeline(5, false).offsetAfter(1000, 500, 1, -5)).toBe(-5);
});
