import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { init, requestsOf } from './support.js';

const browser = useBrowser();
const open = (html) => browser.open(html, { init });
const failureFor = (page, name) => page.evaluate((name) => failureOf(AnyVideo.openMedia(`/media/rare/${name}`)), name);

test('text, images and unknown codecs are refused without the core', async () => {
  const page = await open();
  const requests = requestsOf(page);
  const forBlob = (part) => page.evaluate((part) => failureOf(AnyVideo.openMedia(new File([part], 'a.txt'))), part);
  expect(await forBlob('Dear reader,\nthis is a letter.\n'.repeat(99))).toMatchObject({ code: 'not-media' });
  expect(await forBlob('\0'.repeat(5000))).toMatchObject({ code: 'unsupported-container' });
  expect((await failureFor(page, 'still.png')).message).toContain('an image');
  expect(await failureFor(page, 'unknown.avi')).toMatchObject({
    code: 'unsupported-codec',
    message: expect.stringContaining('QQQQ'),
  });
  expect(requests.filter((url) => url.includes('ffmpeg-core'))).toEqual([]);
});

test('noise and the rarer images are refused by the core', async () => {
  const page = await open();
  for (const name of ['still.gif', 'still.pcx']) expect((await failureFor(page, name)).message).toContain('an image');
  const failure = await page.evaluate(() => {
    let seed = 1;
    const noise = Uint8Array.from({ length: 300_000 }, () => {
      seed = (seed * 48271) % 0x7fffffff;
      return seed >> 8;
    });
    return failureOf(AnyVideo.openMedia(new Blob([noise])));
  });
  expect(failure).toMatchObject({ code: 'unsupported-container' });
});

test('without the core, the error names the codec and the remedy, and comes before metadata', async () => {
  const page = await open('<any-video></any-video>');
  const seen = await page.locator('any-video').evaluate(async (video) => {
    AnyVideo.configure({ ffmpegCoreBase: '/nowhere' });
    video.src = '/media/rare/cinepak-aac.mov';
    await once(video, 'error');
    return { code: video.error.code, message: video.error.message, readyState: video.readyState };
  });
  expect(seen).toMatchObject({ code: 4, readyState: 0 });
  expect(seen.message).toMatch(/cinepak.*nowhere.*install @ffmpeg\/core.*ffmpegCoreBase/);
  expect((await failureFor(page, 'sweep.wv')).message).toContain('install @ffmpeg/core');
});

test('without the core, a sound track that can be decoded becomes the default', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    AnyVideo.configure({ ffmpegCoreBase: '/nowhere' });
    const media = await AnyVideo.openMedia('/media/rare/rare-first.mka');
    return [media.info.tracks.map(({ isDefault }) => isDefault), (await readSound(media)).length];
  });
  expect(seen).toEqual([[false, true], 8000]);
});

test('a rare codec in a stream is refused with the remedy', async () => {
  const page = await open();
  const failure = await page.evaluate(async () =>
    failureOf(AnyVideo.openMedia((await fetch('/media/rare/sweep.mka')).body)),
  );
  expect(failure.message).toMatch(/wavpack.*Blob or a URL/);
});

test('a worker that falls silent is given up', async () => {
  const page = await open();
  await page.route('**/anyvideo-ffmpeg-cli.worker.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '' }),
  );
  const failure = await page.evaluate(() => {
    const { setInterval } = window;
    window.setInterval = (tick, ms) => setInterval(tick, ms / 100);
    return failureOf(AnyVideo.exportClip('/media/rare/sweep.wv'));
  });
  expect(failure).toMatchObject({ code: 'crashed' });
  expect(failure.message).toContain('stopped answering');
});
