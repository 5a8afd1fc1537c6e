import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LiveEdge } from '../src/session/live-edge';

/** Plays 20 seconds under the advice, never past the edge, and gives the lag at the end and all that was skipped. */
function simulate(edgeAt) {
  const advisor = new LiveEdge();
  let [time, skipped] = [0, 0];
  for (let now = 0; now < 20; now += 0.2) {
    const { rate, jumpTo = time } = advisor.advise(now, edgeAt(now), time);
    expect(jumpTo).toBeLessThanOrEqual(edgeAt(now));
    skipped += jumpTo - time;
    time = Math.min(jumpTo + 0.2 * rate, edgeAt(now + 0.2));
  }
  return { lag: edgeAt(20) - time, skipped };
}

test('whatever the head start and the stall, a live feed ends up close to its edge', () => {
  const tenths = (most) => fc.nat(most * 10).map((n) => n / 10);
  const property = fc.property(tenths(10), tenths(5), tenths(6), (backlog, stallAt, stall) => {
    const { lag } = simulate((now) => backlog + (now > stallAt && now < stallAt + stall ? stallAt : now));
    expect(lag).toBeLessThan(0.2);
  });
  fc.assert(property, { seed: 7 });
});

test.each([
  ['arrives faster than it plays', (now) => 3 * now],
  ['has arrived whole', () => 60],
])('nothing is skipped of a recording that %s', (_, edgeAt) => {
  expect(simulate(edgeAt).skipped).toBe(0);
});
