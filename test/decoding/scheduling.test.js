// The workers and decoders that all the reads of a page share.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { COUNTING_ROUTES, decodeWorkers, packetsDecoded } from '../support/count-packets.js';
import { decodingHelpers, range } from '../support/decoding.js';

const PLAIN = '/media/files/plain.mp4';
const browser = useBrowser({ routes: COUNTING_ROUTES });

async function open(options) {
  const page = await browser.open('', { init: decodingHelpers, ...options });
  await page.evaluate(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }) && null);
  return page;
}

test('fifty reads in step, more than the budget holds, lose nothing and share a few workers', async () => {
  const page = await open();
  const numbers = await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url, { decoder: 'wasm' });
    const reads = Array.from({ length: 50 }, () => ({ frames: media.videoFrames(), numbers: [] }));
    const step = async ({ frames, numbers }) => {
      const { value } = await frames.next();
      numbers.push(await numberOf(value));
      value.close();
    };
    for (let turn = 0; turn < 6; turn++) await Promise.all(reads.map(step));
    return reads.map(({ numbers }) => numbers);
  }, PLAIN);
  expect(numbers).toEqual(Array(50).fill(range(0, 6)));
  expect(decodeWorkers(page).length).toBeLessThanOrEqual(2);
});

test('abandoned reads free their workers, and lose nothing if they go on after all', async () => {
  const page = await open({ locale: 'en' });
  await page.clock.install();
  await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url);
    window.reads = [media.videoFrames(), media.audioChunks()];
    window.firsts = await Promise.all(reads.map(async (read) => (await read.next()).value));
  }, PLAIN);
  // One for the sound, which never waits behind pictures.
  expect(decodeWorkers(page)).toHaveLength(2);
  await page.clock.fastForward(16_000);
  await expect.poll(() => decodeWorkers(page)).toEqual([]);
  const { numbers, samples } = await page.evaluate(async () => {
    const frames = await framesOf({ videoFrames: () => reads[0] });
    const sound = await soundOf({ audioChunks: () => reads[1] });
    return { numbers: frames.map(({ number }) => number), samples: sound.samples + firsts[1].channels[0].length };
  });
  expect([numbers, samples]).toEqual([range(1, 40), 192_000]);
});

test('stepping forward by frameAt() decodes each frame once', async () => {
  const page = await open();
  // Two calls fall within each frame.
  const numbers = await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url, { decoder: 'webcodecs' });
    const numbers = [];
    for (let step = 0; step < 80; step++) {
      const frame = await media.frameAt(step / 20);
      numbers.push(await numberOf(frame));
      frame.close();
    }
    return numbers;
  }, PLAIN);
  expect(numbers).toEqual(range(0, 80).map((step) => step >> 1));
  // Where a step passes a key frame, the few packets that the decoder had been given ahead may be given again.
  expect(await packetsDecoded(page, 'video')).toBeLessThan(60);
});

test('WebCodecs is spared the pictures before a frame that nothing refers to', async () => {
  const page = await open();
  const number = await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url, { decoder: 'webcodecs' });
    return numberOf(await media.frameAt(3.95));
  }, PLAIN);
  // The last group has ten pictures, and one of each pair of B-frames is no reference.
  expect([number, await packetsDecoded(page, 'video')]).toEqual([39, 7]);
});

test.each(['plain.mp4', 'packed.avi', 'hevc-ac3.mkv'])('frameAt() on %s is right after any other', async (name) => {
  const page = await open();
  const { found, expected } = await page.evaluate(async (url) => {
    const media = await AnyVideo.openMedia(url, { decoder: 'wasm' });
    const frames = await framesOf(media);
    const result = { found: [], expected: [] };
    for (let step = 0, seed = 1, time = 0; step < 60; step++) {
      seed = (seed * 48271) % 2147483647;
      time = Math.max(0, time + [0, 0.033, 0.1, 0.1, 0.2, 0.45, 1, -0.1, -1.3][seed % 9]) % 4.5;
      const frame = await media.frameAt(time);
      result.found.push(await numberOf(frame));
      result.expected.push((frames.findLast((frame) => frame.time <= time + 1e-5) ?? frames[0]).number);
      frame.close();
    }
    return result;
  }, `/media/files/${name}`);
  expect(found).toEqual(expected);
});
