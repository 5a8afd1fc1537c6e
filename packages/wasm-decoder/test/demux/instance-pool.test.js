// Many demuxers on few instances, and one index for all the demuxers of a file.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fixture } from '../decode/wasm-support.js';
import { MIB, MP4_KEY_INTERVAL, MP4_RATE, mp4, openParts } from './made-up-files.js';

const WASM = fs.readFileSync(path.join(import.meta.dirname, '../../../../dist/anyvideo-demux.wasm'));

afterEach(() => vi.restoreAllMocks());

/** A module with a pool of its own, and the memories of all the instances that are made from now on. */
function watchInstances() {
  const { Instance } = WebAssembly;
  const memories = [];
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(
    class {
      constructor(...args) {
        this.exports = new Instance(...args).exports;
        memories.push(this.exports.memory);
      }
    },
  );
  vi.spyOn(WebAssembly, 'instantiate').mockImplementation(async (...args) => new WebAssembly.Instance(...args));
  const bytes = () => memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
  return { module: new WebAssembly.Module(WASM), memories, bytes };
}

const longFile = (count, edits) => mp4({ sizes: Array.from({ length: count }, (_, i) => 4 + (i % 3)), edits });
const numberOf = ({ data }) => Buffer.from(data).readUInt32BE();

function readerOf(file) {
  const { packets } = file.openReader();
  packets.select(file.mainTracks);
  return packets;
}

async function readAll(packets) {
  const all = [];
  for (let packet = await packets.read(); packet; packet = await packets.read()) all.push(packet.take());
  return all;
}

test('demuxers that take turns in any order give what each would alone, on a few instances', async () => {
  const media = path.join(import.meta.dirname, '../../../../test/fixtures/media/files');
  const kinds = ['.mp4', '.mkv', '.avi', '.ts', '.flv', '.ogg'];
  const names = kinds.flatMap((kind) =>
    fs
      .readdirSync(media)
      .filter((name) => name.endsWith(kind))
      .slice(0, 2),
  );
  const { module, memories } = watchInstances();
  const opened = await Promise.allSettled(names.map((name) => openParts([fixture(`../files/${name}`)], module)));
  const files = opened.flatMap(({ value }) => value ?? []);
  expect(files.length).toBeGreaterThan(7);
  const digest = ({ time, key, data }) => `${time} ${key} ${Buffer.from(data).toString('base64')}`;
  const expected = [];
  for (const { firstReader, mainTracks } of files) {
    firstReader.packets.select(mainTracks);
    expected.push((await readAll(firstReader.packets)).map(digest));
  }
  const turns = fc.array(fc.nat(2 * files.length - 1), { minLength: 300, maxLength: 300 });
  const property = fc.asyncProperty(turns, async (order) => {
    const readers = [...files, ...files].map((file) => ({ packets: readerOf(file), count: 0 }));
    for (const index of order) {
      const reader = readers[index];
      const packet = await reader.packets.read();
      // Another demuxer runs between the read and the copy.
      readers[(index + 7) % readers.length].packets.demuxer.describe();
      expect(packet ? digest(packet.take()) : undefined).toBe(expected[index % files.length][reader.count++]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 3 });
  expect(memories.length).toBeLessThanOrEqual(6);
});

test('a hundred files wait for their bytes at once on a few instances, unharmed by one that wrecks them all', async () => {
  const { module, memories } = watchInstances();
  const files = await Promise.all(Array.from({ length: 100 }, (_, i) => openParts(longFile(5 + i), module)));
  expect(memories.length).toBeLessThanOrEqual(6);
  const wreckers = await Promise.all(memories.map(() => openParts(longFile(5), module)));
  for (const { firstReader } of wreckers) firstReader.packets.demuxer.describe();
  for (const { buffer } of memories) new Uint8Array(buffer).fill(0xa5);
  for (const [index, file] of files.entries()) {
    expect((await readAll(readerOf(file))).map(numberOf)).toEqual([...Array(5 + index).keys()]);
  }
  expect(() => wreckers[0].firstReader.packets.read()).toThrow(/crashed/);
});

test('a long MP4 is parsed once, and its index takes no more memory for an edit list or for twenty readers', async () => {
  const count = 500_000;
  const { module, bytes } = watchInstances();
  const file = await openParts(longFile(count, [[3, count - 3]]), module);
  // FFmpeg keeps 36 bytes for each packet, and holds 4 more while it parses.
  expect(bytes()).toBeLessThan(count * 40 + 6 * MIB);
  const [before, served] = [bytes(), file.store.transport.served];
  const readers = Array.from({ length: 20 }, () => readerOf(file));
  expect(file.store.transport.served).toBe(served);
  for (const [index, reader] of readers.entries()) await reader.seek(file.mainTracks[0], 1 + index * 900);
  for (const [index, reader] of readers.entries()) {
    const packet = await reader.read();
    const number = Math.floor(((1 + index * 900) * MP4_RATE + 3) / MP4_KEY_INTERVAL) * MP4_KEY_INTERVAL;
    expect([numberOf(packet.take()), Math.round(packet.time * MP4_RATE)]).toEqual([number, number - 3]);
  }
  expect(bytes()).toBeLessThanOrEqual(before + MIB);
});

// An edit that leaves packets out leaves room in the table, so that FFmpeg would not have to move it to add an entry.
test.each([30_000, 20_000])('a demuxer that adds to a shared index of %i entries gets a copy', async (shown) => {
  const file = await openParts(longFile(30_000, [[0, shown]]));
  const [writer, other] = [readerOf(file).demuxer, readerOf(file).demuxer];
  const before = [...other.index(0, 50)];
  writer.addToIndex(0, { position: 7, time: -1 });
  expect([...writer.indexFrom(0, -1)][0]).toEqual({ position: 7, time: -1 });
  expect([...writer.index(0, 1)]).toEqual(before.slice(-1));
  expect([...other.index(0, 50)]).toEqual(before);
});

test('more long files than there are instances move their indexes out and in again', async () => {
  const { module, memories } = watchInstances();
  const files = [];
  for (let i = 0; i < 20; i++) files.push(await openParts(longFile(30_000 + i * 100), module));
  for (const [index, file] of files.entries()) {
    const reader = readerOf(file);
    await reader.seek(file.mainTracks[0], 1e4);
    expect(numberOf((await readAll(reader)).at(-1))).toBe(29_999 + index * 100);
  }
  expect(memories.length).toBeLessThanOrEqual(16);
});

test('an edit that is applied in place gives the packets that FFmpeg gives when it copies', async () => {
  const module = new WebAssembly.Module(WASM);
  const list = async (edits) =>
    (await readAll(readerOf(await openParts(longFile(200, edits), module)))).map((packet) => [
      numberOf(packet),
      Math.round(packet.time * MP4_RATE),
      packet.key,
      packet.discard,
    ]);
  const edit = fc.tuple(fc.nat(150), fc.integer({ min: 1, max: 220 }));
  const property = fc.asyncProperty(edit, async ([first, frames]) => {
    // Two empty edits of no length change nothing, except that the index is then copied.
    const empty = [-1, 0];
    const copied = await list([empty, empty, [first, frames]]);
    expect(copied.find(([, , , discard]) => !discard)[0]).toBe(first);
    expect(await list([[first, frames]])).toEqual(copied);
    expect(await list([empty, [first, frames]])).toEqual(copied);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
