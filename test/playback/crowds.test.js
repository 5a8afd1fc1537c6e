// Elements share the page's workers, and decode only what somebody is about to see or hear.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { COUNTING_ROUTES, decodeWorkers, packetsDecoded } from '../support/count-packets.js';
import { decodingHelpers, range } from '../support/decoding.js';

const PLAIN = '/media/files/plain.mp4';
const browser = useBrowser({ routes: COUNTING_ROUTES });

async function load(attributes, options) {
  const html = `<any-video id="v" width="64" preload="auto" src="${PLAIN}" ${attributes}></any-video>`;
  const page = await browser.open(html, { init: decodingHelpers, ...options });
  await page.evaluate(() => until(() => v.readyState === 4));
  return page;
}

test('twenty paused elements load in a few workers, and the first plays on after hibernating', async () => {
  const page = await browser.open('', { init: decodingHelpers });
  await page.evaluate(async (src) => {
    Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });
    window.videos = Array.from({ length: 20 }, () => document.body.appendChild(document.createElement('any-video')));
    await Promise.all(videos.map((video) => once(Object.assign(video, { width: 32, src }), 'loadeddata')));
  }, PLAIN);
  // Two for files, two for pictures, one for sound and a spare.
  expect(page.workers().length).toBeLessThanOrEqual(6);
  const shown = await page.evaluate(async () => {
    const [first] = videos;
    const before = await shownBy(first);
    Object.assign(first, { playbackRate: 4 }).play();
    await once(first, 'ended');
    return [before, await shownBy(first)];
  });
  expect(shown).toEqual([0, 39]);
});

test('forty small streams that play in WebAssembly share their instances', async () => {
  const page = await browser.open('', { init: decodingHelpers });
  await page.evaluate(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  const counting = `const { instantiate } = WebAssembly; self.instances = 0;
    WebAssembly.instantiate = (...args) => (self.instances++, instantiate(...args));`;
  await page.route('**/anyvideo-decode.worker.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: counting + (await response.text()) });
  });
  await page.evaluate(async (src) => {
    document.body.innerHTML = `<any-video width="16" decoder="wasm" muted loop src="${src}"></any-video>`.repeat(40);
    await Promise.all([...document.body.children].map((video) => video.play()));
  }, '/media/codecs/h264-rgb.mkv');
  const counts = await Promise.all(decodeWorkers(page).map((worker) => worker.evaluate(() => self.instances)));
  expect(counts.filter(Boolean)).toEqual([4, 4]);
});

test('a paused element out of sight gives up its decoders, and resumes at its place with no more events', async () => {
  const page = await load('style="margin-top: 5000px"', { locale: 'en' });
  await page.clock.install();
  await page.evaluate(() => once(Object.assign(v, { currentTime: 2.55 }), 'seeked'));
  await expect.poll(() => page.clock.fastForward(16_000).then(() => decodeWorkers(page))).toEqual([]);
  const resumed = await page.evaluate(async () => {
    const events = [];
    for (const type of ['waiting', 'seeking', 'canplay', 'playing', 'ended'])
      v.addEventListener(type, () => events.push(type));
    const place = [v.currentTime, v.readyState, await shownBy(v)];
    v.scrollIntoView();
    v.play();
    await once(v, 'ended');
    return { place, events, last: await shownBy(v) };
  });
  expect(resumed).toEqual({ place: [2.55, 4, 25], events: ['playing', 'ended'], last: 39 });
});

test('a muted element decodes no sound until it is unmuted, and does not wait for it then', async () => {
  const page = await load('muted');
  // The worker that decoded the first chunk ends.
  await expect.poll(() => decodeWorkers(page).length).toBe(1);
  await page.evaluate(() => v.play().then(() => until(() => v.currentTime > 1)));
  expect(await packetsDecoded(page, 'audio')).toBe(0);
  const waits = await page.evaluate(async () => {
    let count = 0;
    v.addEventListener('waiting', () => count++);
    await once(Object.assign(v, { muted: false }), 'ended');
    return count;
  });
  expect([waits, (await packetsDecoded(page, 'audio')) > 0]).toEqual([0, true]);
});

test('stepping forward by currentTime decodes each frame once', async () => {
  const page = await load('');
  const shown = await page.evaluate(async () => {
    const numbers = [];
    for (let frame = 1; frame <= 15; frame++) {
      await once(Object.assign(v, { currentTime: (frame + (frame % 2) / 2) / 10 }), 'seeked');
      numbers.push(await shownBy(v));
    }
    return numbers;
  });
  expect(shown).toEqual(range(1, 16));
  // The decoder is about a dozen packets ahead of the picture.
  expect(await packetsDecoded(page, 'video')).toBeLessThanOrEqual(40);
});
