import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MIB, matroska, openParts } from '../demux/made-up-files.js';

const COVER = { name: 'cover.png', type: 'image/png', data: Buffer.from('A picture') };
const NOTES = { name: 'notes.txt', type: 'text/plain', data: 10 };
const font = (data, name = 'font.ttf') => ({ name, type: 'font/ttf', data });
const summary = ({ name, mimeType, data }) => [name, mimeType, data.length];

async function firstPacketSize(file) {
  const { packets } = file.openReader();
  packets.select(file.mainTracks);
  return (await packets.read()).take().data.length;
}

test.each([false, true])('a font of 255 MiB is not downloaded to play the file (stored last: %s)', async (last) => {
  const file = await openParts(matroska({ video: true, last, attachments: [COVER, font(255 * MIB)] }));
  expect(await firstPacketSize(file)).toBe(16000);
  expect(file.store.transport.served).toBeLessThan(4 * MIB);
  expect([Buffer.from(file.info.coverArt.data).toString(), file.info.fonts]).toEqual(['A picture', []]);
  expect(file.attachments.areDeferred).toBe(true);
});

test('deferred fonts are read on request, and a cover anywhere is found at once if there is no video', async () => {
  const file = await openParts(matroska({ attachments: [font(MIB, 'a.ttf'), NOTES, COVER, font(Buffer.of(1, 2))] }));
  expect(summary(file.info.coverArt)).toEqual(['cover.png', 'image/png', 9]);
  const { fonts } = await file.attachments.all(1);
  expect(fonts.map(summary)).toEqual([
    ['a.ttf', 'font/ttf', MIB],
    ['font.ttf', 'font/ttf', 2],
  ]);
  expect([...fonts[1].data]).toEqual([1, 2]);
});

test('without range requests they are read in passing, though they are larger than the cache', async () => {
  const file = await openParts(matroska({ attachments: [font(40 * MIB), COVER] }), undefined, 'sequential');
  expect([file.info.fonts.map(summary), file.info.coverArt.name]).toEqual([
    [['font.ttf', 'font/ttf', 40 * MIB]],
    'cover.png',
  ]);
  expect(await firstPacketSize(file)).toBe(16000);
  expect(file.store.transport.served).toBe(file.store.size);
});

test('whatever byte of the header is damaged or cut off, the file opens or is refused with a cause', async () => {
  const flat = (parts) => Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.alloc(part) : part)));
  const whole = flat(matroska({ attachments: [font(20), COVER, NOTES] }));
  const header = whole.length - 16000;
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.nat(header), fc.nat(255), fc.boolean(), async (at, byte, isCut) => {
    const bytes = isCut ? whole.subarray(0, at) : whole.with(at, byte);
    const outcome = await openParts([bytes]).then(
      () => 'opened',
      (error) => error.code ?? String(error),
    );
    expect(outcome).toMatch(/^(opened|damaged|not-media|unsupported-container|empty-file)$/);
    outcomes.add(outcome);
  });
  await fc.assert(property, { seed: 1, numRuns: 150, unbiased: true });
  expect([...outcomes]).toEqual(expect.arrayContaining(['opened', 'damaged']));
});
