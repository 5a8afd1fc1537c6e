import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlineOf } from '../src/sniff/sniff';

const bytesOf = (name) => fs.readFileSync(path.join(import.meta.dirname, '../../../test/fixtures/media', name));
const outline = (video, audio, hasText = false) => ({ video, audio, hasText });

const CASES = [
  ['attach/h264-aac.mp4', outline(1, ['aac'])],
  ['attach/h264-ac3.mp4', outline(1, ['ac3'])],
  ['attach/silent.mp4', outline(1, [])],
  ['streams/dts.mp4', expect.objectContaining({ audio: [''] })],
  ['subtitles/mov-text.mp4', expect.objectContaining({ hasText: true })],
  ['attach/vp9-opus.webm', outline(1, ['opus'])],
  ['attach/native-film.mkv', outline(1, ['aac', 'aac'], true)],
  ['files/gapless.ogg', outline(0, [''])],
  ['files/plain.ogv', undefined],
  ['attach/h264-aac.flv', undefined],
];

test.for(CASES)('outlines %s', async ([name, expected]) => {
  const bytes = bytesOf(name);
  expect(await outlineOf(async (offset, length) => bytes.subarray(offset, offset + length))).toEqual(expected);
});

test('a damaged or cut header is outlined in a bounded number of reads, all at valid offsets', async () => {
  const files = CASES.map(([name]) => bytesOf(name));
  const changes = fc.array(fc.tuple(fc.integer({ min: -2500, max: 600 }), fc.nat(255)), { maxLength: 60, size: 'max' });
  const property = fc.asyncProperty(fc.constantFrom(...files), changes, fc.nat(900), async (file, changes, cut) => {
    const bytes = Uint8Array.from(file.subarray(0, file.length - cut));
    // An MP4 has its header at either end.
    for (const [at, value] of changes) bytes[at < 0 ? bytes.length + at : at] = value;
    const offsets = [];
    await outlineOf(async (offset, length) => {
      offsets.push(offset);
      return bytes.subarray(offset, offset + length);
    });
    expect(offsets.length).toBeLessThan(1100);
    expect(offsets.filter((offset) => !(offset >= 0 && Number.isInteger(offset)))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
