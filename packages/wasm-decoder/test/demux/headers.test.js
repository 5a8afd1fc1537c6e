import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mp4Layout } from '../../src/demux/mp4-layout';
import { isChainedOgg } from '../../src/demux/ogg-chain';
import { firstParameterSet } from '../../src/demux/parameter-set';

/** Gives at most `step` bytes at a time. */
const readerOf = (file, step) => ({
  read: (position, into) => (position < file.length ? file.copy(into, 0, position, position + step) : 0),
});
const steps = fc.integer({ min: 1, max: 5000 });
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const box = (type, ...parts) => {
  const body = Buffer.concat(parts);
  return Buffer.concat([words(body.length + 8), Buffer.from(type), body]);
};

test("an MP4's layout is the same however its bytes arrive, and however large its header", async () => {
  const sizes = fc.array(fc.nat(1e8), { minLength: 1, maxLength: 20 });
  const property = fc.asyncProperty(steps, fc.nat(200_000), sizes, async (step, padding, fragments) => {
    const header = Buffer.concat([
      box('ftyp', words(0, 0)),
      box('moov', box('trak', Buffer.alloc(padding, 'sidx')), box('mvex', words(0, 0))),
      box('sidx', words(0, 1, 1000, 0, 0, fragments.length), ...fragments.map((size) => words(size, 1, 0))),
    ]);
    expect(await mp4Layout(readerOf(Buffer.concat([header, box('moof', words(0, 0))]), step))).toEqual({
      headerIsLast: false,
      fragmented: true,
      indexedUntil: fragments.reduce((sum, size) => sum + size, header.length),
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('boxes of any content and size give a layout, not an exception', async () => {
  const types = fc.constantFrom('ftyp', 'moov', 'sidx', 'mvex');
  const boxes = fc.array(fc.tuple(fc.nat(60), types, fc.uint8Array({ maxLength: 50 })));
  const property = fc.asyncProperty(boxes, async (parts) => {
    const file = Buffer.concat(parts.flatMap(([size, type, body]) => [words(size), Buffer.from(type), body]));
    expect((await mp4Layout(readerOf(file, 100))).indexedUntil).toBeGreaterThanOrEqual(0);
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test('an Ogg file is a chain when its last page is of none of its first streams', async () => {
  const page = (serial) => Buffer.concat([Buffer.from('OggS'), Buffer.alloc(10), words(serial), Buffer.alloc(3000)]);
  const property = fc.asyncProperty(steps, fc.nat(60), fc.nat(3), async (step, pages, last) => {
    const file = Buffer.concat([0, 1, 0, ...Array(pages).fill(1), last].map(page));
    expect(await isChainedOgg(readerOf(file, step), file.length)).toBe(last > 1);
  });
  await fc.assert(property, { seed: 3, numRuns: 30 });
});

test('the first parameter set is found wherever it lies', async () => {
  const units = fc.constantFrom([0x67, 100], [0x27, 66], [0x40, 1]);
  const property = fc.asyncProperty(steps, fc.integer({ min: 4080, max: 4100 }), units, async (step, at, unit) => {
    const before = Buffer.alloc(at, Buffer.from([0, 0, 1, 0x41, 0x9a, 0x67]));
    const file = Buffer.concat([before, Buffer.from([0, 0, 1, ...unit, 0x80])]);
    expect(await firstParameterSet(readerOf(file, step))).toBe(at);
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
});
