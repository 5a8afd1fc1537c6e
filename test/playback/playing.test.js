import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture } from '../support/decoding.js';
import { faultyServer } from '../support/faulty-server.js';

const server = faultyServer();
const browser = useBrowser({ routes: server.routes });

async function load(name, attributes = '') {
  const page = await browser.open(`<any-video id="v" preload="auto" ${attributes}></any-video>`, {
    init: decodingHelpers,
  });
  await page.evaluate(
    (src) => {
      v.src = src;
      return once(v, 'canplay');
    },
    name.startsWith('/') ? name : `/media/files/${name}`,
  );
  return page;
}

const playToEnd = (page, rate = 4) =>
  page.evaluate(async (rate) => {
    v.playbackRate = rate;
    await Promise.all([once(v, 'ended'), v.play()]);
    return { time: v.currentTime, duration: v.duration, shown: await shownBy(v) };
  }, rate);

test('HEVC with AC-3 in Matroska plays to its last frame, in WebAssembly', async () => {
  const page = await load('hevc-ac3.mkv', 'decoder="wasm"');
  const { time, duration, shown } = await playToEnd(page);
  expect([time, shown]).toEqual([duration, 39]);
  expect(await page.evaluate(() => v.mediaInfo.tracks.map(({ decoder }) => decoder))).toEqual(['wasm', 'wasm']);
});

test('tracks use WebCodecs where the browser has it, and then fetch no decoder module', async () => {
  const page = await load('plain.mp4');
  expect(await page.evaluate(() => v.mediaInfo.tracks.map(({ decoder }) => decoder))).toEqual([
    'webcodecs',
    'webcodecs',
  ]);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((name) => name.endsWith('.wasm'))).toEqual([`${browser.origin}/dist/anyvideo-demux.wasm`]);
});

test.each(['wasm', 'webcodecs'])(
  'a seek lands on the exact frame, and supersedes an older one (%s)',
  async (decoder) => {
    const page = await load('plain.mp4', `decoder="${decoder}"`);
    const results = await page.evaluate(async () => {
      const results = [];
      v.onseeked = () => results.push('seeked');
      for (const time of [2.7, 0.999, 4]) {
        v.currentTime = 3.3;
        await sleep(0);
        results.length -= results.at(-1) === 'seeked';
        v.currentTime = time;
        await until(() => !v.seeking && results.at(-1) === 'seeked');
        results.push([v.currentTime, await shownBy(v)]);
      }
      return results;
    });
    expect(results).toEqual(['seeked', [2.7, 27], 'seeked', [0.999, 9], 'seeked', [4, 39]]);
  },
);

test('a fast seek lands on the key frame before, unless that lies behind it', async () => {
  const times = await (await load('plain.mp4')).evaluate(async () => {
    const times = [];
    for (const time of [2.6, 2.8]) {
      v.fastSeek(time);
      await once(v, 'seeked');
      times.push([v.currentTime, await shownBy(v)]);
    }
    return times;
  });
  expect(times).toEqual([
    [2, 20],
    [2.8, 28],
  ]);
});

test.each([
  ['short-audio.mkv', 9, 89],
  ['short-video.mkv', 9, 9],
  ['one-frame.mp4', 0.1, 0],
])('%s plays to the end of its longest track', async (name, length, last) => {
  const { time, shown } = await playToEnd(await load(name), 8);
  expect(Math.abs(time - length)).toBeLessThan(0.2);
  expect(shown).toBe(last);
});

test.each([
  ['short-audio.mkv', 75],
  ['short-video.mkv', 9],
])('a seek in %s past the end of its shorter track completes', async (name, number) => {
  const shown = await (await load(name)).evaluate(async () => {
    v.currentTime = 7.58;
    await once(v, 'seeked');
    return shownBy(v);
  });
  expect(shown).toBe(number);
});

test.each(['plain.mp4', 'hevc-ac3.mkv'])('%s, cut short, plays to where it ends', async (name) => {
  const bytes = fixture(`files/${name}`);
  const { time, duration, shown } = await playToEnd(
    await load(server.serve(bytes.subarray(0, bytes.length * 0.7)).path),
  );
  expect(duration).toBeGreaterThan(1.5);
  expect(duration).toBeLessThan(3.2);
  expect(time).toBe(duration);
  expect(shown).toBeGreaterThan(14);
});

test('a change of size in mid-stream fires resize', async () => {
  const page = await load('changing.ts');
  await page.evaluate(() => v.addEventListener('resize', () => (v.title += `${v.videoWidth}x${v.videoHeight}`)));
  await playToEnd(page);
  expect(await page.evaluate(() => v.title)).toBe('96x96');
});

test('video work stops while the element is scrolled away, and the picture is right on return', async () => {
  const page = await load('short-audio.mkv', 'style="margin-top: 5000px"');
  const { drawn, time, shown } = await page.evaluate(async () => {
    await v.play();
    await until(() => v.currentTime > 0.5);
    const before = v.getVideoPlaybackQuality().totalVideoFrames;
    await until(() => v.currentTime > 1.6);
    const drawn = v.getVideoPlaybackQuality().totalVideoFrames - before;
    v.scrollIntoView();
    await new Promise((resolve) => v.requestVideoFrameCallback(resolve));
    v.pause();
    await until(async () => Math.abs((await shownBy(v)) - v.currentTime * 10) < 1.5);
    return { drawn, time: v.currentTime, shown: await shownBy(v) };
  });
  expect(drawn).toBe(0);
  expect(shown).toBeGreaterThanOrEqual(15);
  expect(time).toBeGreaterThan(1.6);
});
