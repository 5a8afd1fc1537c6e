import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Clock } from '../src/clock';

function start() {
  const wall = { now: 100 };
  const clock = new Clock(() => wall.now);
  clock.reset(0);
  clock.run(1, Infinity);
  return { wall, clock };
}

it('waits at its limit, and does not make up the wait', () => {
  const { wall, clock } = start();
  clock.run(2, 1);
  wall.now += 5;
  expect(clock.time).toBe(1);
  clock.run(2, 10);
  wall.now += 1;
  expect(clock.time).toBe(3);
});

it('follows a drifting, jittery sound card closely and evenly', () => {
  const { wall, clock } = start();
  for (const [tick, jitter] of fc.sample(fc.integer({ min: -8, max: 8 }), { seed: 1, numRuns: 3000 }).entries()) {
    const before = clock.time;
    const truth = (tick + 1) * 0.02 * 1.001;
    wall.now += 0.02;
    clock.steer(truth + jitter / 1000);
    expect(Math.abs(clock.time - truth)).toBeLessThan(0.005);
    expect(Math.abs(clock.time - before - 0.02)).toBeLessThan(0.002);
  }
});

it('stands still until sound that has fallen behind catches up', () => {
  const { wall, clock } = start();
  wall.now += 1;
  expect(clock.time).toBe(1);
  clock.steer(0.75);
  wall.now += 0.125;
  clock.run(1, 50);
  expect(clock.time).toBe(1);
  wall.now += 0.25;
  expect(clock.time).toBe(1.125);
});

it('never runs backwards or past its limit', () => {
  const step = fc.tuple(fc.constantFrom('wait', 'run', 'steer'), fc.nat(100), fc.constantFrom(0, 1 / 16, 1, 16));
  const property = fc.property(fc.array(step, { size: 'medium' }), (steps) => {
    const { wall, clock } = start();
    let limit = Infinity;
    for (const [action, amount, speed] of steps) {
      const before = clock.time;
      if (action === 'wait') wall.now += amount / 100;
      else if (action === 'steer') clock.steer(before + (amount - 50) / 100);
      else {
        limit = before + (amount - 10) / 20;
        clock.run(speed, limit);
        expect(clock.time).toBeCloseTo(before, 9);
      }
      expect(clock.time).toBeGreaterThanOrEqual(before);
      expect(clock.time).toBeLessThanOrEqual(Math.max(before, limit));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
