import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES } from '../support/browser.js';
import { useElement } from './support.js';

const FILE = fs.readFileSync(path.join(FIXTURES, 'files/plain.mp4'));
const SHOW = path.join(FIXTURES, 'streams/show');
const refused = new Set();
let sent = 0;

/** Refuses the first request for each path that matches `flaky`, and counts the bytes that it sends. */
const refusingOnce =
  (flaky, body) =>
  (_request, response, { pathname }) => {
    if (flaky.test(pathname) && !refused.has(pathname)) {
      refused.add(pathname);
      return response.writeHead(503).end();
    }
    const bytes = body(pathname);
    sent += bytes.length;
    response.writeHead(200, { 'content-length': bytes.length }).end(bytes);
  };

const { run } = useElement({
  routes: {
    '/flaky.mp4': refusingOnce(/./, () => FILE),
    '/show/': refusingOnce(/h264-2/, (name) => fs.readFileSync(path.join(SHOW, path.basename(name)))),
  },
});

test('getStats() counts the frames, bytes and retries of a file, and is empty without one', async () => {
  const { stats, duration, frames, emptied } = await run(async () => {
    const video = await create({ src: '/flaky.mp4', decoder: 'wasm', preload: 'auto', style: 'width: 32px' });
    await until(() => video.buffered.end(0) === video.duration);
    const { buffer } = video.getStats();
    await Promise.all([video.play(), once(video, 'ended')]);
    const stats = { ...video.getStats(), buffer: [buffer, video.getStats().buffer] };
    const { duration } = video;
    const frames = video.getVideoPlaybackQuality();
    video.removeAttribute('src');
    video.load();
    return { stats, duration, frames: [frames.totalVideoFrames, frames.droppedVideoFrames], emptied: video.getStats() };
  });
  const common = { decoder: 'wasm', reason: 'requested' };
  expect(stats).toMatchObject({
    tracks: [
      { ...common, id: '0', type: 'video', codec: 'h264', framesDropped: frames[1] },
      { ...common, id: '1', type: 'audio', codec: 'aac', framesDropped: 0 },
    ],
    bytes: FILE.length,
    retries: 1,
    reconnecting: false,
    buffer: [duration, 0],
  });
  // The file has 40 pictures. A late decoder leaves some out, and then neither counts them.
  expect(stats.tracks[0].framesDecoded).toBeGreaterThanOrEqual(frames[0]);
  expect(stats.tracks[0].framesDecoded).toBeLessThanOrEqual(40);
  for (const { decodeTime } of stats.tracks) expect(decodeTime).toBeGreaterThan(0);
  expect(emptied).toEqual({ tracks: [], bytes: null, retries: null, reconnecting: false, buffer: 0 });
});

test('getStats() says why each decoder was chosen', async () => {
  const reasons = await run(async () => {
    const reasons = [];
    for (const name of ['files/plain.mp4', 'codecs/prores.mov', 'codecs/vp9-alpha.webm']) {
      const [{ decoder, reason }] = (await create({ src: `/media/${name}` })).getStats().tracks;
      reasons.push(`${decoder} ${reason}`);
    }
    return reasons;
  });
  expect(reasons).toEqual(['webcodecs supported', 'wasm unsupported', 'wasm alpha']);
});

test('getStats() counts the downloads of an HLS stream', async () => {
  sent = 0;
  const stats = await run(async () => {
    const video = await create({ src: '/show/h264.m3u8', preload: 'auto' });
    await until(() => video.getStats().buffer > video.duration - 0.5);
    return video.getStats();
  });
  expect(stats).toMatchObject({ tracks: [{ type: 'video', reason: 'supported' }], retries: 1 });
  expect(stats.bytes).toBeGreaterThan(0.9 * sent);
  expect(stats.bytes).toBeLessThanOrEqual(sent);
});
