import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisplayTimes } from '../../src/decode/display-times';

test('however pictures are reordered, frames or field pairs, they come out one frame apart', () => {
  const property = fc.property(fc.array(fc.nat(7), { maxLength: 20 }), fc.constantFrom(1, 2), (bFrames, fields) => {
    const times = new DisplayTimes(25);
    const given = [];
    let frame = 0;
    for (const count of bFrames) {
      const [anchor, ...between] = Array.from({ length: count + 1 }, () => frame++ / 25);
      for (const time of [anchor, ...between])
        for (let field = 0; field < fields; field++) times.add(time + field / 50);
      given.push(...[...between, anchor].map((own) => times.next(own)));
    }
    expect(given).toEqual(given.map((_, index) => index / 25));
  });
  fc.assert(property, { seed: 4 });
});
