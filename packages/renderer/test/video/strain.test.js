import { expect, it } from 'vitest';
import { Strain } from '../../src/video/strain';

it('is high from the third slow draw in a row until a pause or a quick draw', () => {
  const strain = new Strain();
  const after = (start, cost, hasty = false) => {
    strain.note(start, start + cost, hasty);
    return strain.isHigh(start + 40);
  };
  expect([after(0, 30), after(40, 1), after(80, 30), after(120, 30)]).toEqual([false, false, false, false]);
  expect([after(160, 30), after(200, 1, true)]).toEqual([true, true]);
  expect(strain.isHigh(1000)).toBe(false);
  expect(after(1000, 1)).toBe(false);
});
