// Live feeds that break off, over HTTP and WebSocket.
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { cameraServer } from '../support/camera-server.js';
import { decodingHelpers, fixture, range } from '../support/decoding.js';
import { countingWav } from '../support/synthetic.js';

const browser = useBrowser();
const [TS, FLV, MP4] = ['plain.ts', 'plain.flv', 'fragmented.mp4'].map((name) => fixture(`files/${name}`));

async function start(greet, retry) {
  const camera = await cameraServer(greet);
  onTestFinished(camera.close);
  const page = await browser.open('<any-video id="v" width="64" autoplay></any-video>', { init: decodingHelpers });
  await page.evaluate((retry) => AnyVideo.configure({ retry: { maxDelay: 0.1, liveTimeout: 100, ...retry } }), retry);
  return { camera, page };
}

const openMedia = (page, url) =>
  page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url);
    await until(() => media.status.buffered[0]?.[1] > 3);
  }, url);

test.each([
  ['http', 'a restarted clock', TS, TS, 0],
  ['ws', 'a new header', FLV, MP4, 0],
  ['ws', 'a start between key frames', TS, TS.subarray(188 * 8), 10],
])('a %s feed carries on across %s', async (scheme, _, first, second, resumesAt) => {
  const { camera, page } = await start((number) => [first, undefined, second][number]);
  await openMedia(page, camera.url(scheme));
  camera.viewers[0].drop();
  await expect.poll(() => camera.viewers.length).toBe(2);
  camera.viewers[1].end();
  const [frames, sound] = await page.evaluate(async () => [await framesOf(media), await soundOf(media)]);
  const numbers = frames.map(({ number }) => number);
  expect(numbers.slice(0, 30)).toEqual(range(0, 30));
  // The last pictures before the break are lost in the demuxer.
  expect(numbers.length).toBeLessThanOrEqual(80 - resumesAt);
  expect(numbers.slice(resumesAt - 40)).toEqual(range(resumesAt, 40));
  const times = frames.map(({ time }) => time);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(sound.end).toBeGreaterThan(6.5);
  expect(sound.end).toBeLessThan(8.5);
  await expect.poll(() => page.evaluate(() => media.status)).toMatchObject({ retries: 2, reconnecting: false });
  expect(camera.viewers[1].range).toBeUndefined();
});

test.each(['http', 'ws'])('a %s feed that falls silent and stays away ends in a named error', async (scheme) => {
  const { camera, page } = await start((number) => !number && TS, { liveTimeout: 2, patience: 0.3 });
  await openMedia(page, camera.url(scheme));
  const { code } = await page.evaluate(() => framesOf(media).catch(({ code }) => ({ code })));
  expect(code).toBe(scheme === 'ws' ? 'network' : 'http-status');
});

test('an element keeps its last picture while it reconnects, and then plays on', async () => {
  let isBack = false;
  const { camera, page } = await start((number) => (!number || isBack) && FLV);
  await page.evaluate(async (src) => {
    v.onstalled = () => (window.hasStalled = true);
    Object.assign(v, { src, defaultPlaybackRate: 4, playbackRate: 4 });
    await until(() => v.currentTime > 3.4 && v.readyState === 2);
  }, camera.url('ws'));
  camera.viewers[0].drop();
  const shown = await page.evaluate(async () => {
    await until(() => v.getStats().reconnecting && window.hasStalled);
    return shownBy(v);
  });
  expect(shown).toBeGreaterThan(25);
  isBack = true;
  const after = await page.evaluate(async () => {
    await new Promise((resolve) => {
      const check = (_, { mediaTime }) => (mediaTime > 5 ? resolve() : v.requestVideoFrameCallback(check));
      v.requestVideoFrameCallback(check);
    });
    return [v.error, v.duration, v.getStats().reconnecting];
  });
  expect(after).toEqual([null, Infinity, false]);
});

test('an element returns to the live edge when a new connection begins with a backlog', async () => {
  const SECOND = 192_000;
  const backlog = countingWav(1e4).subarray(0, 80 + 4 * SECOND);
  const { camera, page } = await start(() => backlog);
  await page.evaluate(async (src) => {
    v.src = src;
    await until(() => v.currentTime > 0.5);
  }, camera.url('ws'));
  camera.viewers[0].drop();
  await expect.poll(() => camera.viewers.length).toBe(2);
  // From here on the feed comes as fast as it plays, so only a jump or a faster rate can make up the backlog.
  let sentUntil = Date.now();
  const feeding = setInterval(() => {
    for (; sentUntil < Date.now(); sentUntil += 50) camera.viewers[1].send(Buffer.alloc(SECOND / 20));
  }, 50);
  onTestFinished(() => clearInterval(feeding));
  const error = await page.evaluate(async () => {
    const edge = () => v.buffered.end(v.buffered.length - 1);
    await until(() => edge() > 8);
    await until(() => edge() - v.currentTime < 1.5);
    return v.error;
  });
  expect(error).toBeNull();
});

test('a WebSocket that nobody reads is closed at a bound, and opened again by reading on', async () => {
  const header = countingWav(1e4).subarray(0, 80 + 192_000 * 4);
  const { camera, page } = await start(() => header);
  await openMedia(page, camera.url('ws'));
  const [viewer] = camera.viewers;
  const piece = Buffer.alloc(2 ** 20);
  const send = async (mebibytes) => {
    for (let sent = 0; sent < mebibytes && viewer.isOpen(); sent++) await viewer.send(piece);
  };
  // In steps that the demuxer keeps up with, until its window is full.
  for (let step = 1; step <= 3; step++) {
    await send(11);
    await page.evaluate(
      (bytes) => until(() => media.status.bytes > bytes || media.status.network === 'idle'),
      step * 11 * 2 ** 20,
    );
  }
  await page.evaluate(() => until(() => media.status.network === 'idle'));
  await send(20);
  await expect.poll(viewer.isOpen).toBe(false);
  expect(camera.viewers).toHaveLength(1);
  await page.evaluate(() => void soundOf(media, { start: media.status.buffered[0][1] - 1 }).catch(() => {}));
  await expect.poll(() => camera.viewers.length).toBe(2);
});
