import { expect, it } from 'vitest';
import { SlowDrawDetector } from '../../src/video/slow-draw-detector';

it('reports slowness from the third slow draw in a row until a pause or a quick draw', () => {
  const detector = new SlowDrawDetector();
  const after = (start, cost, cheapFilter = false) => {
    detector.note(start, start + cost, cheapFilter);
    return detector.isSlow(start + 40);
  };
  expect([after(0, 30), after(40, 1), after(80, 30), after(120, 30)]).toEqual([false, false, false, false]);
  expect([after(160, 30), after(200, 1, true)]).toEqual([true, true]);
  expect(detector.isSlow(1000)).toBe(false);
  expect(after(1000, 1)).toBe(false);
});
