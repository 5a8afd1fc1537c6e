import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../../scripts/static-server.mjs';
import { FIXTURES, useBrowser } from '../../../test/support/browser.js';
import { colourOf, streamHelpers } from '../../media-source/test/browser/page.js';

const session = useBrowser();
const open = (attributes = '') =>
  session.open(`<any-video id="v" muted width="160" ${attributes}></any-video>`, { init: streamHelpers });

/** Another origin, which sends no CORS headers. */
let other;
beforeAll(async () => {
  other = await serve({ '/': `${FIXTURES}/streams` });
});
afterAll(() => other.close());

const isNative = (page) => page.locator('#v video').count().then(Boolean);

test('a canvas MediaStream plays live', async () => {
  const page = await open();
  const state = await page.evaluate(async () => {
    const context = Object.assign(document.createElement('canvas'), { width: 64, height: 48 }).getContext('2d');
    window.colour = 'red';
    setInterval(() => {
      context.fillStyle = colour;
      context.fillRect(0, 0, 64, 48);
    }, 30);
    v.srcObject = context.canvas.captureStream();
    await v.play();
    await until(() => v.currentTime > 0);
    return [`${v.duration}`, v.videoWidth, v.videoHeight, v.seekable.length, v.audioTracks.length];
  });
  expect(state).toEqual(['Infinity', 64, 48, 0, 0]);
  await expect.poll(() => colourOf(page, '#v')).toBe('red');
  await page.evaluate(() => {
    colour = 'blue';
  });
  await expect.poll(() => colourOf(page, '#v')).toBe('blue');
});

test('a file of another origin without CORS headers plays, seeks and ends', async () => {
  const page = await open();
  const events = await page.evaluate(async (url) => {
    const events = [];
    for (const type of ['loadstart', 'loadedmetadata', 'loadeddata', 'seeking', 'seeked', 'ended', 'error'])
      v.addEventListener(type, () => events.push(type));
    v.src = url;
    await playUntil(v, () => v.currentTime > 0.1);
    await seekTo(v, 1.7);
    await Promise.all([once(v, 'ended'), v.play()]);
    return [...events, v.videoWidth, Math.round(v.currentTime)];
  }, `${other.origin}/unfragmented.mp4`);
  expect(events).toEqual(['loadstart', 'loadedmetadata', 'loadeddata', 'seeking', 'seeked', 'ended', 96, 2]);
  expect(await isNative(page)).toBe(true);
});

test('such a file that the browser cannot decode fails with an error that names CORS', async () => {
  const page = await open();
  const error = await page.evaluate(async (url) => {
    v.src = url;
    await once(v, 'error');
    return { code: v.error.code, message: v.error.message };
  }, `${other.origin}/hevc-ac3.ts`);
  expect(error).toEqual({ code: 4, message: expect.stringContaining('CORS') });
});

test('a readable file goes to the browser only when decoder="native" says so', async () => {
  for (const decoder of ['auto', 'native']) {
    const page = await open(`decoder="${decoder}" src="/media/streams/unfragmented.mp4"`);
    await page.evaluate(() => playUntil(v, () => v.currentTime > 0.1));
    expect(await isNative(page)).toBe(decoder === 'native');
  }
});

test('a Blob loops at the rate and volume of the element, and leaves nothing behind', async () => {
  const page = await open('decoder="native" loop');
  await page.evaluate(async () => {
    v.srcObject = new Blob([await bytesOf('unfragmented.mp4')]);
    await once(v, 'loadeddata');
    Object.assign(v, { playbackRate: 2, volume: 0.5, muted: false });
    await seekTo(v, 1.8);
    await Promise.all([once(v, 'seeked'), v.play()]);
    await playUntil(v, () => v.currentTime > 0.2);
  });
  const inner = await page.locator('#v video').evaluate((video) => [video.playbackRate, video.volume, video.paused]);
  expect(inner).toEqual([2, 0.5, true]);
  await page.evaluate(() => {
    v.srcObject = null;
  });
  expect(await isNative(page)).toBe(false);
});

test.each(['src', 'srcObject'])("the browser's MediaSource plays as the %s", async (property) => {
  const page = await open();
  await page.evaluate(async (property) => {
    const source = new MediaSource();
    v[property] = property === 'src' ? URL.createObjectURL(source) : source;
    await once(source, 'sourceopen');
    const loaded = once(v, 'loadedmetadata');
    await append(source.addSourceBuffer('video/mp4; codecs="avc1.64000a"'), ...show('h264', 0, 1, 2));
    source.endOfStream();
    await loaded;
    await seekTo(v, 5);
  }, property);
  await expect.poll(() => colourOf(page, '#v')).toBe('green');
  expect(await page.evaluate(() => rangesOf(v))).toEqual([[0, 6]]);
});

test('a MediaSource in a worker plays through its handle', async () => {
  const page = await open();
  await page.evaluate(async () => {
    const inWorker = () => {
      const source = new MediaSource();
      self.onmessage = ({ data }) => source.addSourceBuffer('video/mp4; codecs="avc1.64000a"').appendBuffer(data);
      source.onsourceopen = () => postMessage('open');
      postMessage(source.handle, [source.handle]);
    };
    const bytes = await new Blob(await Promise.all(show('h264', 0).map(bytesOf))).bytes();
    window.worker = new Worker(URL.createObjectURL(new Blob([`(${inWorker})()`])));
    v.srcObject = (await once(worker, 'message')).data;
    await once(worker, 'message');
    worker.postMessage(bytes);
    await once(v, 'loadeddata');
  });
  await expect.poll(() => colourOf(page, '#v')).toBe('red');
});

test('a browser without WebAssembly plays a file itself', async () => {
  const init = `(${streamHelpers})(); delete window.WebAssembly;`;
  const page = await session.open('<any-video id="v" muted src="/media/streams/unfragmented.mp4"></any-video>', {
    init,
  });
  await page.evaluate(() => playUntil(v, () => v.currentTime > 0.1));
  expect(await isNative(page)).toBe(true);
});
