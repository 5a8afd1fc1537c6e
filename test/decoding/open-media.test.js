import { expect, test } from 'vitest';
import { ISOLATION } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';

const browser = useBrowser();
const isolated = useBrowser({ headers: ISOLATION });
const isolatedAlone = useBrowser({ headers: { 'document-isolation-policy': 'isolate-and-credentialless' } });
const open = () => browser.open('', { init: decodingHelpers });
const PLAIN = '/media/files/plain.mp4';

test('info describes the container and its tracks', async () => {
  const info = await (await open()).evaluate(() => withMedia('/media/files/hevc-ac3.mkv', {}, (media) => media.info));
  expect(info).toMatchObject({
    container: 'matroska',
    tracks: [
      { type: 'video', config: { codec: 'hevc' }, displayWidth: 64, displayHeight: 48, frameRate: 10, isDefault: true },
      { type: 'audio', config: { codec: 'ac3', sampleRate: 48000, channels: 1 }, isDefault: true },
    ],
  });
});

test.each(['a Blob', 'a blob: URL', 'a stream'])('%s opens like a URL', async (kind) => {
  const frames = await (await open()).evaluate(async (kind) => {
    const blob = await (await fetch('/media/files/trailing-moov.mp4')).blob();
    const source = { 'a Blob': blob, 'a blob: URL': URL.createObjectURL(blob), 'a stream': blob.stream() }[kind];
    return withMedia(source, {}, framesOf);
  }, kind);
  expect(frames.map(({ number }) => number)).toEqual(range(0, 40));
});

test('ranges are exact, and several reads run side by side', async () => {
  const [early, late, sound] = await (await open()).evaluate(
    (source) =>
      withMedia(source, {}, (media) =>
        Promise.all([
          framesOf(media, { start: 0.55, end: 1.2 }),
          framesOf(media, { start: 3.5 }),
          soundOf(media, { start: 1.25, end: 2 }),
        ]),
      ),
    PLAIN,
  );
  expect(early.map(({ number }) => number)).toEqual(range(5, 12));
  expect(late.map(({ number }) => number)).toEqual(range(35, 40));
  expect(sound).toMatchObject({ start: expect.closeTo(1.25, 4), samples: 36000, gaps: 0 });
});

test.each(['wasm', 'webcodecs'])('a frame from %s can be drawn to a canvas', async (decoder) => {
  const grey = await (await open()).evaluate(
    ([source, decoder]) =>
      withMedia(source, { decoder }, async (media) => {
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        context.drawImage((await media.frameAt(3)).toVideoFrame(), 0, 0, 1, 1);
        return context.getImageData(0, 0, 1, 1).data[1];
      }),
    [PLAIN, decoder],
  );
  expect(Math.abs(grey - (60 * 255) / 219)).toBeLessThan(3);
});

test('aborting rejects a read with the reason, and ends the workers', async () => {
  const page = await open();
  const message = await page.evaluate(async (source) => {
    const controller = new AbortController();
    const media = await AnyVideo.openMedia(source, { signal: controller.signal });
    const reading = framesOf(media);
    controller.abort(new Error('enough'));
    return reading.catch((error) => error.message);
  }, PLAIN);
  expect(message).toBe('enough');
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a missing track, a bad range and a codec that WebCodecs lacks are named', async () => {
  const errors = await (await open()).evaluate(async () => [
    await withMedia('/media/files/gapless.flac', {}, framesOf),
    await withMedia('/media/files/plain.mp4', {}, (media) => framesOf(media, { start: 2, end: 1 })),
    await withMedia('/media/files/packed.avi', { decoder: 'webcodecs' }, framesOf),
  ]);
  expect(errors.map(({ message }) => message)).toEqual([
    'The media has no video track.',
    '2 to 1 is not a range of seconds.',
    "The mpeg4 codec is not supported by this browser's WebCodecs.",
  ]);
});

test.each([
  ['COOP and COEP', isolated],
  ['Document-Isolation-Policy alone', isolatedAlone],
])('with %s, threads that are asked for start with the file, serve its decoder, and end with it', async (_, site) => {
  const page = await site.open('', { init: decodingHelpers });
  const threads = () => page.workers().filter((worker) => worker.url().includes('thread')).length;
  await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url, { decoder: 'wasm', threads: 2 });
  }, PLAIN);
  await expect.poll(threads).toBe(2);
  const frames = await page.evaluate(() => framesOf(media));
  expect([frames.map(({ number }) => number), threads()]).toEqual([range(0, 40), 2]);
  await page.evaluate(() => media.close());
  await expect.poll(() => page.workers()).toEqual([]);
});

test("a paused element's picture does not hold on to its decoder's shared memory", async () => {
  const page = await isolated.open('<any-video id="v" width="64" decoder="wasm"></any-video>');
  const kinds = await page.evaluate(async (src) => {
    const kinds = new Set();
    const { prototype } = WebGL2RenderingContext;
    for (const name of ['texImage2D', 'texSubImage2D']) {
      const upload = prototype[name];
      prototype[name] = function (...args) {
        for (const view of args.filter(ArrayBuffer.isView)) kinds.add(view.buffer.constructor.name);
        return upload.apply(this, args);
      };
    }
    await once(Object.assign(v, { src }), 'loadeddata');
    return [...kinds];
  }, PLAIN);
  expect(kinds).toEqual(['ArrayBuffer']);
});

test('files that open together share one source worker', async () => {
  const page = await isolated.open();
  await page.evaluate(async (url) => {
    performance.now = () => 1;
    window.all = await Promise.all([url, url, url].map((each) => AnyVideo.openMedia(each)));
  }, PLAIN);
  expect(page.workers().filter((worker) => worker.url().includes('source'))).toHaveLength(1);
});

test("while one file stays open, files that follow each other find the last one's worker running", async () => {
  const page = await isolated.open();
  const started = [];
  page.on('worker', (worker) => worker.url().includes('source') && started.push(worker));
  await page.evaluate(async (url) => {
    // The clock stands still, so that no worker counts as having been idle for long.
    performance.now = () => 1;
    window.first = await AnyVideo.openMedia(url);
    performance.now = () => 500;
    for (let count = 0; count < 3; count++) {
      (await AnyVideo.openMedia(url)).close();
      await sleep(20);
    }
  }, PLAIN);
  expect(started).toHaveLength(2);
  await page.evaluate(() => first.close());
  await expect.poll(() => page.workers()).toEqual([]);
});
