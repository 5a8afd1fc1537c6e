import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { placeSprites } from '../src/draw/bitmap-view.ts';
import { extentAlong, findPlace, offsetAcross } from '../src/draw/cue-layout.ts';
import { measureStage } from '../src/draw/stage.ts';

const cue = (settings) => ({
  vertical: '',
  snapToLines: true,
  line: 'auto',
  position: 'auto',
  size: 100,
  align: 'center',
  ...settings,
});
const box = (x, y, width, height) => ({ x, y, width, height });
const stage = (video, objectFit, objectPosition = '50% 50%', inset = 0) =>
  measureStage(
    { width: 400, height: 400 },
    { width: video[0], height: video[1] },
    { objectFit, objectPosition },
    inset,
  );

describe('a cue', () => {
  test.each([
    [{}, false, 0, 100],
    [{ position: 20 }, false, 0, 40],
    [{ size: 30, align: 'right' }, false, 70, 30],
    [{ position: 10, align: 'start' }, false, 10, 90],
    [{ position: 10, align: 'start' }, true, 0, 10],
    [{ position: 60, size: 20, positionAlign: 'line-right' }, false, 40, 20],
  ])('with %o, right to left: %s, starts at %d%% and is %d%% long', (settings, isRtl, start, size) => {
    expect(extentAlong(cue(settings), isRtl)).toEqual({ start, size });
  });

  test.each([
    [{ line: 2 }, 20],
    [{ line: -3 }, 170],
    [{ line: 1, vertical: 'rl' }, 170],
    [{ snapToLines: false, line: 50 }, 100],
    [{ snapToLines: false, line: 50, lineAlign: 'end' }, 80],
  ])('of two lines with %o lies %d across', (settings, offset) => {
    expect(offsetAcross(cue(settings), 200, 20, 10)).toBe(offset);
  });

  test('yields away from the edge that its line counts from', () => {
    const [area, taken] = [box(0, 0, 100, 100), [box(0, 40, 100, 20)]];
    expect(findPlace(box(0, 50, 100, 10), cue({ line: -5 }), area, taken).y).toBe(30);
    expect(findPlace(box(0, 40, 100, 10), cue({ line: 4 }), area, taken).y).toBe(60);
  });

  test('is put inside the area and clear of the others, and is refused only when no place is', () => {
    const size = fc.integer({ min: 1, max: 12 });
    const anyBox = fc.tuple(fc.nat(20), fc.nat(20), size, size).map((sides) => box(...sides));
    const apart = (a, b) =>
      a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height;
    const property = fc.property(anyBox, fc.array(anyBox, { maxLength: 8 }), (wanted, taken) => {
      const free = [];
      for (let x = 0; x + wanted.width <= 20; x++) {
        for (let y = 0; y + wanted.height <= 20; y++)
          if (taken.every((other) => apart({ ...wanted, x, y }, other))) free.push({ ...wanted, x, y });
      }
      const place = findPlace(wanted, cue({ snapToLines: false }), box(0, 0, 20, 20), taken);
      expect(free.length ? free : [null]).toContainEqual(place);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });
});

test.each([
  ['contain', '50% 50%', box(0, 100, 400, 200), box(0, 100, 400, 200)],
  ['contain', '0% calc(100% - 10px)', box(0, 190, 400, 200), box(0, 190, 400, 200)],
  ['cover', '50% 50%', box(-200, 0, 800, 400), box(0, 0, 400, 400)],
  ['fill', '50% 50%', box(0, 0, 400, 400), box(0, 0, 400, 400)],
  ['scale-down', '10px 0%', box(10, 0, 200, 100), box(10, 0, 200, 100)],
])('the picture is found under object-fit %s at %s', (fit, position, picture, visible) => {
  expect(stage([200, 100], fit, position)).toMatchObject({ picture, visible });
});

describe('a bitmap', () => {
  const place = (width, height, sprite, on) => placeSprites({ width, height, sprites: [sprite] }, on)[0];

  test('from a DVD stretches with the picture', () => {
    expect(place(720, 400, box(360, 200, 180, 100), stage([200, 100], 'contain'))).toEqual(box(200, 200, 100, 50));
  });

  test('from a Blu-ray keeps its shape over a picture whose bars were cut, and stays in the element', () => {
    expect(place(800, 800, box(200, 700, 400, 50), stage([200, 100], 'contain'))).toEqual(box(100, 350, 200, 25));
    expect(place(800, 1000, box(200, 940, 400, 50), stage([200, 100], 'contain')).y).toBe(375);
  });

  test('rises above the controls', () => {
    expect(place(400, 400, box(0, 360, 100, 20), stage([1, 1], 'contain', '0% 0%', 50)).y).toBe(330);
  });
});
