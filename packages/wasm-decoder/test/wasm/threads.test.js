import { expect, it } from 'vitest';
import { ISOLATION } from '../../../../scripts/static-server.mjs';
import { useBrowser } from '../../../../test/support/browser.js';
import { hashPicture, REFERENCE } from '../decode/wasm-support.js';

const browser = useBrowser({ headers: ISOLATION });

async function openThreaded(name, threads = 2) {
  const page = await browser.open();
  await page.evaluate(
    async ([url, threads]) => {
      window.media = await AnyVideo.openMedia(url, { decoder: 'wasm', threads });
    },
    [`/media/codecs/${name}`, threads],
  );
  return page;
}

const threadsOf = (page) => page.workers().filter((worker) => worker.url().includes('thread.worker'));

async function hashesOf(page) {
  const pictures = await page.evaluate(async () => {
    const copies = [];
    for await (const frame of media.videoFrames()) {
      const planes = frame.pixels.planes.map(({ data, stride }) => ({ data: data.slice(), stride }));
      copies.push({ width: frame.width, height: frame.height, pixels: { ...frame.pixels, planes } });
      frame.close();
    }
    return copies;
  });
  return pictures.map(hashPicture);
}

it.each(['h264.mkv', 'hevc10.mkv', 'vp9.webm', 'av1.mp4', 'mpeg2-422.mxf', 'mpeg4.avi', 'prores.mov'])(
  'threads decode %s exactly, also after reads that were given up half way',
  async (name) => {
    const page = await openThreaded(name);
    expect(await hashesOf(page)).toEqual(REFERENCE[name].video.frames);
    expect(threadsOf(page)).toHaveLength(2);
    await page.evaluate(async () => {
      for (let turn = 0; turn < 10; turn++) (await media.frameAt((turn % 3) * 0.04)).close();
    });
    expect(await hashesOf(page)).toEqual(REFERENCE[name].video.frames);
  },
);

it.each([
  ['h264-interlaced.m2ts', 3],
  ['hevc.mkv', 5],
  ['vp9-444.webm', 4],
  ['h264.mkv', 16],
])('%s stays exact on %i threads, which take its pictures in any order', async (name, threads) => {
  const page = await openThreaded(name, threads);
  for (let turn = 0; turn < 5; turn++) expect(await hashesOf(page)).toEqual(REFERENCE[name].video.frames);
});

it('two threads hold back only one picture of a live stream', async () => {
  const name = 'h264-baseline.flv';
  const page = await browser.open();
  await page.evaluate(async (url) => {
    const bytes = await (await fetch(url)).bytes();
    const endless = new ReadableStream({ start: (controller) => controller.enqueue(bytes) });
    const media = await AnyVideo.openMedia(endless, { decoder: 'wasm', threads: 2 });
    window.count = 0;
    (async () => {
      for await (const frame of media.videoFrames()) {
        frame.close();
        window.count++;
      }
    })();
  }, `/media/codecs/${name}`);
  await expect.poll(() => page.evaluate(() => count)).toBe(REFERENCE[name].video.frames.length - 1);
});

it('closing in mid-decode ends the read and every thread', async () => {
  const page = await openThreaded('hevc.mkv');
  const outcome = await page.evaluate(async () => {
    const frames = media.videoFrames();
    await frames.next();
    media.close();
    return frames.next().catch(({ code }) => code);
  });
  expect(outcome).toBe('closed');
  await expect.poll(() => page.workers()).toEqual([]);
});

it('a thread that traps fails the decoder instead of leaving it waiting', async () => {
  const page = await browser.open();
  // Each thread gets a stack that ends at address 0, so it traps at its first frame.
  await page.route('**/anyvideo-thread.worker.js', async (route) => {
    const sabotage = `
      const { set } = Object.getOwnPropertyDescriptor(WebAssembly.Global.prototype, 'value');
      Object.defineProperty(WebAssembly.Global.prototype, 'value', { set() { set.call(this, 16); } });`;
    const response = await route.fetch();
    await route.fulfill({ response, body: sabotage + (await response.text()) });
  });
  const failure = await page.evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/codecs/h264.mkv', { decoder: 'wasm', threads: 2 });
    return media.frameAt(0).catch(({ code, message }) => `${code}: ${message}`);
  });
  expect(failure).toMatch(/^crashed: .*h264 decoder crashed/);
});
