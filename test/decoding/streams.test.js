// Streams that are read once, arrive in small pieces and may be joined at any byte.
import { beforeEach, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture, range } from '../support/decoding.js';
import { countingWav } from '../support/synthetic.js';

const browser = useBrowser();
let page;
beforeEach(async () => {
  page = await browser.open('', { init: decodingHelpers });
});

const read = (...parts) =>
  page.evaluate((base64) => {
    const bytes = Uint8Array.fromBase64(base64);
    let at = 0;
    const pull = (controller) => {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(at, at + 500));
      at += 500;
    };
    return withMedia(new ReadableStream({ pull }), { decoder: 'wasm' }, async (media) => {
      const has = (type) => media.info.tracks.some((track) => track.type === type);
      const [frames, sound] = await Promise.all([has('video') ? framesOf(media) : [], has('audio') && soundOf(media)]);
      return { numbers: frames.map(({ number }) => number), sound };
    });
  }, Buffer.concat(parts).toString('base64'));

test.each([
  ['a long picture', Buffer.alloc(40_000, 0x91)],
  ['bytes that spell a word', Buffer.from('word')],
])('bare H.264 may be joined within %s', async (_, tail) => {
  const stream = fixture('files/raw.h264');
  expect(await read(tail, stream.subarray(stream.indexOf('\0\0\x01\x41') - 1))).toMatchObject({
    numbers: range(10, 40),
  });
});

test('MP3 may be joined at bytes that spell a word', async () => {
  const frames = fixture('files/no-duration.mp3').subarray(1000);
  const { sound, message } = await read(Buffer.from('word'), ...Array(40).fill(frames));
  expect(message).toBeUndefined();
  expect(sound.end).toBeGreaterThan(200);
});

test('sound that a transport stream announces is waited for', async () => {
  const stream = fixture('files/late-sound.ts');
  // About two seconds before the sound begins.
  const { numbers, sound } = await read(stream.subarray(Math.round(stream.length * 0.4)));
  expect(numbers.at(-1)).toBe(59);
  expect(sound.peak).toBeGreaterThan(0.1);
});

test('a long stream lets go of what was played even after all of it has arrived', async () => {
  const header = [...countingWav(250).subarray(0, 80)];
  await page.evaluate(async (header) => {
    const stream = new Blob([Uint8Array.from(header), new Uint8Array(250 * 192_000)]).stream();
    window.media = await AnyVideo.openMedia(stream);
    for await (const _ of media.audioChunks());
  }, header);
  await expect.poll(() => page.evaluate(() => media.feed.status.buffered[0][0])).toBeGreaterThan(220);
});
