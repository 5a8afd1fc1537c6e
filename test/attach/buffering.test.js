// What is kept in the browser's MediaSource, as the playhead moves.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { faultyServer } from '../support/faulty-server.js';
import { attachHelpers } from './support.js';

const server = faultyServer();
const browser = useBrowser({ routes: server.routes });

async function open(name, before = () => {}) {
  const page = await browser.open('<video id=v preload=auto></video>', { init: attachHelpers });
  await page.evaluate(before);
  await page.evaluate(async (name) => {
    window.span = () => (v.buffered.length ? [v.buffered.start(0), v.buffered.end(v.buffered.length - 1)] : [0, 0]);
    setUp();
    v.src = `/media/attach/${name}`;
    await once(v, 'loadeddata');
  }, name);
  return page;
}

test('work starts at a seek, stays a bounded stretch ahead, and is dropped behind', async () => {
  const page = await open('long.mkv');
  const [paused, sought, played] = await page.evaluate(async () => {
    const filled = async () => {
      await until(() => span()[1] >= v.currentTime + 19.9);
      await sleep(300);
      return span();
    };
    const spans = [await filled()];
    await seekTo(35.55);
    spans.push(await filled());
    await seekTo(54);
    await filled();
    await seekTo(62);
    await until(() => span()[0] > 40);
    return [...spans, [v.currentTime, ...span()]];
  });
  expect(paused[1]).toBeLessThan(22);
  expect(sought[0]).toBeGreaterThan(34.9);
  expect(sought[1]).toBeLessThan(58);
  expect(played[0] - played[1]).toBeGreaterThan(5);
});

test('after 50 seeks the picture is right, and the sound is handed over within 20 ms of its place', async () => {
  const page = await open('long.mkv', () => {
    const { appendBuffer, abort } = SourceBuffer.prototype;
    const { addSourceBuffer } = MediaSource.prototype;
    MediaSource.prototype.addSourceBuffer = function (type) {
      const buffer = addSourceBuffer.call(this, type);
      if (!type.startsWith('audio')) return buffer;
      window.sound = { buffer, chunks: [] };
      buffer.abort = () => abort.call(buffer, sound.chunks.splice(0));
      buffer.appendBuffer = (bytes) => appendBuffer.call(buffer, bytes, sound.chunks.push(bytes));
      return buffer;
    };
  });
  const onset = await page.evaluate(async () => {
    for (let count = 1; count < 50; count++) {
      v.currentTime = (count * 37.3) % 60;
      await (count % 10 ? sleep(count % 7) : once(v, 'seeked'));
    }
    await seekTo(85.55);
    await until(() => numberShown() === 855 % 40 && span()[1] > 89.9);
    const bytes = await new Blob(sound.chunks).arrayBuffer();
    const samples = (await new OfflineAudioContext(1, 1, 32000).decodeAudioData(bytes)).getChannelData(0);
    return sound.buffer.buffered.start(0) + samples.findIndex((sample) => sample > 0.1) / 32000;
  });
  expect(Math.abs(onset - 86)).toBeLessThan(0.02);
});

test('a request of ours that fails is tried again, unseen by the page', async () => {
  let refusals = 0;
  const file = server.serve(fs.readFileSync(path.join(FIXTURES, 'attach/h264-aac.flv')), ({ headers }) => {
    if (headers['sec-fetch-dest'] === 'video' || refusals === 3) return;
    refusals++;
    return { status: 503 };
  });
  const page = await browser.open('<video id=v preload=auto></video>', { init: attachHelpers });
  const seen = await page.evaluate(async (src) => {
    setUp();
    v.src = src;
    await until(() => events.includes('loadeddata') || v.error);
    return events;
  }, file.path);
  expect([refusals, seen]).toEqual([3, ['loadstart', 'loadedmetadata', 'loadeddata']]);
});

test('plays on through quota errors', async () => {
  const page = await open('long.mkv', () => {
    const { appendBuffer } = SourceBuffer.prototype;
    window.refusals = 0;
    SourceBuffer.prototype.appendBuffer = function (bytes) {
      const held = this.buffered.length && this.buffered.end(0) - this.buffered.start(0);
      if (held > 6) throw new DOMException(`Refusal ${++refusals}`, 'QuotaExceededError');
      appendBuffer.call(this, bytes);
    };
  });
  const seen = await page.evaluate(async () => {
    await until(() => refusals);
    v.playbackRate = 8;
    await v.play();
    await until(() => v.currentTime > 10 || v.error);
    return v.error;
  });
  expect(seen).toBeNull();
});

test.for([
  ['short-sound.mkv', 29.5],
  ['hole.flv', 0.7],
])('%s plays from %d s to its end', async ([name, start]) => {
  const page = await open(name);
  const end = await page.evaluate(async (start) => {
    await seekTo(start);
    v.playbackRate = 2;
    await Promise.all([v.play(), once(v, 'ended')]);
    const end = Math.round(v.currentTime);
    // A busy browser may have dropped the last picture, so it is asked for.
    await seekTo(end - 0.02);
    await until(() => numberShown() === (end * 10 - 1) % 40);
    return end;
  }, start);
  expect(end).toBe(name === 'hole.flv' ? 4 : 30);
});

test('a copy that the browser fails on is encoded instead, within the same load', async () => {
  const page = await open('h264-aac.flv', () => {
    const { appendBuffer } = SourceBuffer.prototype;
    SourceBuffer.prototype.appendBuffer = function (bytes) {
      appendBuffer.call(this, attachment.route.video === 'remux' ? new Uint8Array(64).fill(255) : bytes);
    };
  });
  expect(await page.evaluate(() => [attachment.route.video, events])).toEqual([
    'transcode',
    ['loadstart', 'loadedmetadata', 'loadeddata'],
  ]);
});
