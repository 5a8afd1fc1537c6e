import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCK_SIZE, BlockCache } from '../../src/bytes/block-cache';
import { ByteStore } from '../../src/bytes/byte-store';

const SIZE = 40 * BLOCK_SIZE + 123;
const FILE = Uint8Array.from({ length: SIZE }, (_, i) => (i * 2654435761) >>> 24);
const isAt = (bytes, position) => Buffer.compare(bytes, FILE.subarray(position, position + bytes.length)) === 0;
const position = fc.nat(SIZE + 10);

test('the cache gives back only what was written there, and stays within its capacity', () => {
  const writes = fc.array(fc.tuple(fc.nat(40), fc.nat(2), fc.nat(3 * BLOCK_SIZE), position), { maxLength: 30 });
  const property = fc.property(writes, (steps) => {
    const cache = new BlockCache(
      () => 8 * BLOCK_SIZE,
      () => false,
    );
    for (const [block, skew, length, readAt] of steps) {
      const start = block * BLOCK_SIZE + skew;
      cache.write(start, FILE.subarray(start, start + length));
      const into = new Uint8Array(1000);
      const count = cache.read(readAt, into);
      expect(isAt(into.subarray(0, count), readAt)).toBe(true);
      expect(count > 0).toBe(cache.ranges().some(([from, to]) => from <= readAt && readAt < to));
      expect(cache.ranges().reduce((sum, [from, to]) => sum + to - from, 0)).toBeLessThanOrEqual(8 * BLOCK_SIZE);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

/** Like a network, it may still hand over a chunk after its request was cancelled. */
const transportOf = (access, chunkSize) => ({
  access,
  size: SIZE,
  async *read(start, end) {
    const [from, to] = access === 'sequential' ? [0, SIZE] : [start, Math.min(end, SIZE)];
    for (let at = from; at < to; at += chunkSize) {
      await new Promise(setImmediate);
      yield { position: at, data: FILE.slice(at, Math.min(at + chunkSize, to)) };
    }
  },
});

test('readers that jump about and are cut off each get their own bytes, and none waits for ever', async () => {
  const plans = fc.array(fc.record({ stops: fc.array(position, { maxLength: 8 }), cutOff: fc.boolean() }), {
    minLength: 1,
    maxLength: 4,
  });
  const settings = fc.record({
    access: fc.constantFrom('ranges', 'sequential', 'local'),
    chunkSize: fc.integer({ min: 20_000, max: 300_000 }),
    readAhead: fc.boolean(),
  });
  const property = fc.asyncProperty(plans, settings, async (readers, { access, chunkSize, readAhead }) => {
    const store = new ByteStore(transportOf(access, chunkSize));
    store.setReadAhead(readAhead);
    const run = async ({ stops, cutOff }) => {
      const reader = Object.assign(store.open(), { mode: 'read-ahead' });
      const into = new Uint8Array(5000);
      for (const at of stops) {
        if (reader.read(at, into) === undefined) {
          const filled = reader.fill();
          if (cutOff) reader.close();
          if (cutOff) return expect(filled).rejects.toMatchObject({ code: 'closed' });
          await filled;
        }
        const count = reader.read(at, into);
        expect(count > 0).toBe(at < SIZE);
        expect(isAt(into.subarray(0, count), at)).toBe(true);
      }
      reader.close();
    };
    await Promise.all(readers.map(run));
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
});

test('reading ahead that is postponed fetches nothing more, yet counts as loading', async () => {
  const store = new ByteStore(transportOf('ranges', SIZE));
  const reader = Object.assign(store.open(), { mode: 'read-ahead' });
  store.setReadAhead(true, true);
  await reader.fill();
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
  expect([store.held, store.network]).toEqual([[[0, 4 * BLOCK_SIZE]], 'loading']);
  store.setReadAhead(true);
  await expect.poll(() => store.network).toBe('complete');
});

/** What stays cached after a reader with that limit has gone through the file. */
async function heldAfterReading(historyLimit, readAhead) {
  const store = new ByteStore(transportOf('ranges', SIZE));
  const reader = Object.assign(store.open(), { mode: 'read-ahead', historyLimit });
  store.setReadAhead(readAhead);
  if (readAhead) await expect.poll(() => store.network).toBe('complete');
  const into = new Uint8Array(BLOCK_SIZE);
  for (let at = 0; at < SIZE; at += BLOCK_SIZE) while (!reader.read(at, into)) await reader.fill();
  return store.held;
}

test('a history limit drops the oldest bytes, unless the file is cached whole', async () => {
  // The reader itself needs its block and the one before.
  expect(await heldAfterReading(5 * BLOCK_SIZE, false)).toEqual([[34 * BLOCK_SIZE, SIZE]]);
  expect(await heldAfterReading(Infinity, false)).toEqual([[0, SIZE]]);
  expect(await heldAfterReading(5 * BLOCK_SIZE, true)).toEqual([[0, SIZE]]);
});

test('reading far ahead in a heavy file leaves room for what was just read', async () => {
  const MIB = 2 ** 20;
  const data = new Uint8Array(MIB / 4);
  const store = new ByteStore({
    access: 'ranges',
    size: 1e9,
    async *read(start, end) {
      for (let position = start; position < end; position += data.length) yield { position, data };
    },
  });
  store.profile = { byteRate: 4e6, isIndexed: true };
  const reader = Object.assign(store.open(), { mode: 'read-ahead' });
  store.setReadAhead(true);
  for (let at = 0; at <= 40 * MIB; at += data.length) while (!reader.read(at, new Uint8Array(1))) await reader.fill();
  await expect.poll(() => store.network).toBe('idle');
  const [start, end] = store.held.find(([, end]) => end > 40 * MIB);
  expect(start).toBeLessThan(38 * MIB);
  expect(end).toBeGreaterThanOrEqual(72 * MIB);
  expect(end - start).toBeLessThanOrEqual(68 * MIB);
});
