import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { init, requestsOf } from './support.js';

const browser = useBrowser();
const open = (html) => browser.open(html, { init });
const failureFor = (page, name) => page.evaluate((name) => failureOf(AnyVideo.openMedia(`/media/rare/${name}`)), name);

test('text, images and unknown codecs are refused without a rare module', async () => {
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
  expect(requests.filter((url) => url.includes('anyvideo-rare'))).toEqual([]);
});

test('noise and the rarer images are refused by the rare demuxer', async () => {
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

test('a codec that FFmpeg names but cannot decode is named, before metadata', async () => {
  const page = await open('<any-video></any-video>');
  const seen = await page.locator('any-video').evaluate(async (video) => {
    video.src = '/media/rare/no-decoder.avi';
    await once(video, 'error');
    return { code: video.error.code, message: video.error.message, readyState: video.readyState };
  });
  expect(seen).toEqual({ code: 4, message: expect.stringContaining('The evc codec is not supported'), readyState: 0 });
});

test('a sound track that can be decoded becomes the default, and the other fails when it is read', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/rare/no-decoder-first.mka');
    const defaults = media.info.tracks.map(({ isDefault }) => isDefault);
    return [defaults, (await readSound(media)).length, (await failureOf(readSound(media, { track: 0 }))).code];
  });
  expect(seen).toEqual([[false, true], 8000, 'unsupported-codec']);
});

test('a rare module that is not hosted is named', async () => {
  const page = await open();
  await page.route('**/anyvideo-rare-*', (route) => route.fulfill({ status: 404 }));
  for (const name of ['sweep.wv', 'sweep.mka'])
    expect(await failureFor(page, name)).toMatchObject({
      code: 'asset-missing',
      message: expect.stringContaining('anyvideo-rare-'),
    });
});
