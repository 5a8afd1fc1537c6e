import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIXTURES, screenshot, useBrowser } from '../support/browser.js';
import { init, requestsOf, useSharedPage } from './support.js';

const browser = useBrowser();
const open = useSharedPage(browser);

test.each([
  ['cinepak-aac.mov', 'cinepak', 120, 2.5],
  ['alpha.mov', 'qtrle', 100, 0],
  ['rv20.rm', 'rv20', 100, 2.5],
  ['counter.gif', 'gif', 100, 0],
  ['odd-10bit.mkv', 'ffv1', 10, 0.5],
])('%s gives every picture once, and the right one after a seek', async (name, codec, count, tolerance) => {
  const page = await open();
  const { info, all, sought } = await page.evaluate(
    async ([name, count]) => {
      const media = await AnyVideo.openMedia(`/media/rare/${name}`);
      const sought = await readFrames(media, { start: count * 0.07 + 0.05, end: count * 0.07 + 0.25 });
      return { info: media.info, all: await readFrames(media), sought };
    },
    [name, count],
  );
  expect(info.tracks[0].config.codec).toBe(codec);
  expect(info.duration).toBeCloseTo(count / 10, 0);
  expect(all.map(({ time }) => Math.round(time * 1000))).toEqual(Array.from({ length: count }, (_, n) => n * 100));
  expect(all.filter(({ number }, n) => !(Math.abs(number - n) <= tolerance))).toEqual([]);
  expect(sought).toEqual(all.slice(Math.round(count * 0.7), Math.round(count * 0.7) + 3));
});

test('a picture that has long been on screen is found, also past the end and from a revoked URL', async () => {
  const page = await open();
  const numbers = await page.evaluate(async () => {
    const url = URL.createObjectURL(await (await fetch('/media/rare/slides.mkv')).blob());
    const opening = AnyVideo.openMedia(url);
    URL.revokeObjectURL(url);
    const media = await opening;
    return [numberOf(await media.frameAt(145)), numberOf(await media.frameAt(1000))];
  });
  expect(numbers).toEqual([4, 9]);
});

test.each(['sweep.wv', 'sweep.mka'])('%s decodes to the very samples of native ffmpeg', async (name) => {
  const page = await open();
  const { sha1, offset } = await page.evaluate(async (name) => {
    const media = await AnyVideo.openMedia(await (await fetch(`/media/rare/${name}`)).blob());
    const all = await readSound(media);
    const part = await readSound(media, { start: 4, end: 4.5 });
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-1', all));
    return {
      sha1: [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join(''),
      offset:
        all.findIndex((_, at) => part.every((sample, i) => all[at + i] === sample)) /
        media.info.tracks[0].config.sampleRate,
    };
  }, name);
  expect(sha1).toBe(JSON.parse(fs.readFileSync(`${FIXTURES}/rare/sha1.json`))[name]);
  expect(offset).toBeCloseTo(4, 2);
});

test('sound whose timestamps stand still is whole, and is found by a seek', async () => {
  const page = await open();
  const { length, isSame } = await page.evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/rare/rv20.rm');
    const [all, part] = [await readSound(media), await readSound(media, { start: 7, end: 8 })];
    return { length: all.length, isSame: part.join() === all.slice(56000, 64000).join() };
  });
  expect(length / 8000).toBeCloseTo(10, 1);
  expect(isSame).toBe(true);
});

test('the element plays, seeks and ends, with its AAC on the fast path', async () => {
  const page = await open('<any-video style="width:64px;height:48px" src="/media/rare/cinepak-aac.mov"></any-video>');
  const video = page.locator('any-video');
  const decoders = await video.evaluate(async (video) => {
    await video.play();
    await until(() => video.currentTime > 0.2);
    video.pause();
    for (const time of [9, 2, 6.05]) {
      video.currentTime = time;
      await sleep(30);
    }
    await until(() => !video.seeking);
    return video.mediaInfo.tracks.map(({ decoder }) => decoder);
  });
  expect(decoders[0]).toBe('wasm');
  expect(decoders[1]).toMatch(/webcodecs|wasm/);
  await expect.poll(async () => Math.abs((await screenshot(page)).at(30, 20)[0] - 120)).toBeLessThan(5);
  await video.evaluate((video) => {
    video.currentTime = 11.7;
    return Promise.all([once(video, 'ended'), video.play()]);
  });
});

test('alpha lets the page show through', async () => {
  const page = await open(
    '<any-video style="width:64px;height:48px;background:red" src="/media/rare/alpha.mov"></any-video>',
  );
  await page.locator('any-video').evaluate((video) => video.play().then(() => video.pause()));
  const colour = async () =>
    (await screenshot(page))
      .at(30, 20)
      .slice(1)
      .map((value) => Math.round(value / 10));
  await expect.poll(colour).toEqual([5, 10]);
});

test('a rare side track costs no module until it is read', async () => {
  const page = await browser.open('', { init });
  const requests = requestsOf(page);
  const first = await page.evaluate(async () => {
    window.media = await AnyVideo.openMedia('/media/rare/rare-second.mka');
    return (await readSound(media)).length;
  });
  expect(requests.filter((url) => url.includes('anyvideo-rare'))).toEqual([]);
  expect([first, await page.evaluate(async () => (await readSound(media, { track: 1 })).length)]).toEqual([8000, 8000]);
  expect(requests.filter((url) => url.includes('anyvideo-rare'))).toHaveLength(1);
});

test('forty seeks each find their picture, and closing leaves no worker', async () => {
  const page = await browser.open('', { init });
  const numbers = await page.evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/rare/alpha.mov');
    const numbers = [];
    for (let i = 0; i < 40; i++) numbers.push((await readFrames(media, { start: 9.55 + (i % 4) / 10 }))[0].number);
    media
      .videoFrames()
      .next()
      .catch(() => {});
    await media.frameAt(3);
    media.close();
    return numbers;
  });
  expect(numbers).toEqual(Array.from({ length: 40 }, (_, i) => 95 + (i % 4)));
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a container with MPEG video in it is not taken for a bare stream', async () => {
  const [container, count] = await (await open()).evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/rare/mpeg2.wtv');
    return [media.info.container, (await readFrames(media)).length];
  });
  expect([container, count]).toEqual(['wtv', 20]);
});

test.each(['sweep.mka', 'sweep.wv'])('%s plays from a stream that can be read only once', async (name) => {
  const lengths = await (await open()).evaluate(async (url) => {
    const inputs = [url, (await fetch(url)).body];
    return Promise.all(inputs.map(async (input) => (await readSound(await AnyVideo.openMedia(input))).length));
  }, `/media/rare/${name}`);
  expect(lengths[0]).toBeGreaterThan(60_000);
  expect(lengths[1]).toBe(lengths[0]);
});
