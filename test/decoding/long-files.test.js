// What opening and seeking cost, on fixtures that are padded out to the size of real files.
import { beforeEach, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture } from '../support/decoding.js';
import { faultyServer, gate } from '../support/faulty-server.js';

const server = faultyServer();
const browser = useBrowser({ routes: server.routes });
let page;
beforeEach(async () => {
  page = await browser.open('', { init: decodingHelpers });
});

const MIB = 2 ** 20;
/** A server without ranges, which never sends more than the start, so that whatever waits for the rest fails. */
const startOnly = () => ({ range: null, holdAt: MIB, released: gate() });
const sentBy = (requests) => requests.reduce((sum, { sent }) => sum + sent, 0);

const open = (path) =>
  page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url, { decoder: 'wasm' });
  }, path);
const numberAt = (time) => page.evaluate(async (time) => numberOf(await media.frameAt(time)), time);

/** Lengthens every `mdat`, which moves no sample within it. */
function paddedMp4(file, count) {
  const parts = [];
  for (let at = 0; at < file.length; at += file.readUInt32BE(at)) {
    const box = file.subarray(at, at + file.readUInt32BE(at));
    const part = Buffer.concat([box], box.length + (box.toString('latin1', 4, 8) === 'mdat' ? count : 0));
    part.writeUInt32BE(part.length);
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** Puts Void elements before every Cluster but the first. */
function paddedMatroska(file, mebibytes) {
  const filler = Buffer.alloc(MIB / 16);
  filler.writeUInt8(0xec);
  filler.writeUInt32BE(0x10000000 + filler.length - 5, 1);
  const cluster = '\x1f\x43\xb6\x75';
  const [header, first, ...rest] = file.toString('latin1').split(cluster);
  const padding = Array(mebibytes * 16).fill(filler);
  const bytesOf = (text) => Buffer.from(text, 'latin1');
  return Buffer.concat([
    bytesOf(header + cluster + first),
    ...rest.flatMap((text) => [...padding, bytesOf(cluster + text)]),
  ]);
}

test('fragments with no index of them all are visited only as far as a seek goes, and only their headers', async () => {
  const file = paddedMp4(fixture('files/segments.mp4'), 2 * MIB);
  const { path, requests } = server.serve(file);
  await open(path);
  expect(await numberAt(1.25)).toBe(12);
  // FFmpeg does look at the very end, for an index.
  expect(requests.filter(({ start }) => start > file.length * 0.7 && start < file.length - MIB)).toEqual([]);
  expect([await numberAt(9.55), await numberAt(0.55), await numberAt(6.95)]).toEqual([95, 5, 69]);
  expect(sentBy(requests)).toBeLessThan(file.length * 0.7);
});

test('without ranges, a trailing moov is fetched only once', async () => {
  const file = paddedMp4(fixture('files/trailing-moov.mp4'), 40 * MIB);
  const { path } = server.serve(file, ({ number }) => (number ? startOnly() : { range: null }));
  await open(path);
  expect([await numberAt(0), await numberAt(0), await numberAt(2.75)]).toEqual([0, 0, 27]);
});

test('without ranges, a seek does not read on to the index at the end', async () => {
  const file = fixture('files/ten-seconds.avi');
  const index = file.lastIndexOf('idx1');
  const junk = Buffer.alloc(2 * MIB);
  junk.write('JUNK');
  junk.writeUInt32LE(junk.length - 8, 4);
  const padded = Buffer.concat([file.subarray(0, index), junk, file.subarray(index)]);
  for (const size of [4, file.indexOf('movi') - 4]) padded.writeUInt32LE(file.readUInt32LE(size) + junk.length, size);
  await open(server.serve(padded, startOnly).path);
  expect(await numberAt(1.25)).toBe(12);
});

test('a file with no index is read through once, however many demuxers seek in it', async () => {
  const file = paddedMatroska(fixture('files/no-index.mkv'), 18);
  const { path, requests } = server.serve(file);
  await open(path);
  expect(await numberAt(3.55)).toBe(35);
  const found = await page.evaluate(() =>
    Promise.all([3.15, 3.25, 3.35, 3.45].map(async (time) => numberOf(await media.frameAt(time)))),
  );
  expect(found).toEqual([31, 32, 33, 34]);
  expect(sentBy(requests)).toBeLessThan(file.length * 1.2);
});
