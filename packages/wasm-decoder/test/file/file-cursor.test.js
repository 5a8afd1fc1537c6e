import { expect, test } from 'vitest';
import { FileSource } from '../../src/file/file-source';
import { openFixture } from '../decode/wasm-support.js';

/** The number of packets in each batch of a file with ten frames a second. */
async function batchSizes() {
  const source = new FileSource(await openFixture('../files/ten-seconds.avi'));
  const cursor = source.read(0, 0);
  const batches = [];
  while (!batches.at(-1)?.end) batches.push(await cursor.next());
  return batches.map(({ packets }) => packets.length);
}

const sum = (numbers) => numbers.reduce((a, b) => a + b);

test('batches start short, so that a first picture needs little of the file, and grow to a second', async () => {
  const sizes = await batchSizes();
  expect(sum(sizes)).toBe(100);
  expect(sum(sizes.slice(0, 3))).toBeLessThanOrEqual(6);
  expect(Math.max(...sizes)).toBeGreaterThanOrEqual(10);
});
