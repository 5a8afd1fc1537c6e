import { describe, expect, it } from 'vitest';
import { distance, pictureSetup } from '../../packages/renderer/test/support/pictures.js';
import { screenshot, useBrowser } from '../support/browser.js';
import { QUADRANTS } from './quadrants.js';

const session = useBrowser();
const [RED, GREEN, BLUE, SKIN] = QUADRANTS;
const BLACK = [0, 0, 0];
const grays = (...levels) => levels.map((level) => [level, level, level]);

const open = (decoder, missing) =>
  session.open(
    `<any-video id="video" decoder="${decoder}" preload="auto" style="display:block;background:#000"></any-video>`,
    {
      init: pictureSetup(missing),
      viewport: { width: 160, height: 160 },
    },
  );

/** Loads the file, and returns its size and the colours at the centres of the element's quarters. */
async function show(page, name) {
  const size = await page.evaluate(async (name) => {
    video.src = `/media/rendering/${name}`;
    await once(video, 'loadeddata');
    return [video.videoWidth, video.videoHeight];
  }, name);
  return { size, colors: await quarters(page, size) };
}

async function quarters(page, [width, height]) {
  const { at } = await screenshot(page);
  return [1, 3].flatMap((y) => [1, 3].map((x) => at((x * width) / 4, (y * height) / 4)));
}

async function expectPicture(page, name, size, colors) {
  const seen = await show(page, name);
  expect.soft(seen.size, name).toEqual(size);
  expect.soft(distance(seen.colors, colors), `${name}: ${seen.colors.join(' / ')}`).toBeLessThanOrEqual(3);
}

describe.each(['wasm', 'webcodecs'])('decoded by %s', (decoder) => {
  it('has the colours that were encoded, in every matrix, range and depth', async () => {
    const page = await open(decoder);
    const names = 'bt709.mp4 bt709-full.mp4 bt601.mkv bt601-full-444.webm bt2020-10bit.webm gbr.webm untagged.mp4';
    for (const name of names.split(' ')) await expectPicture(page, name, [64, 48], QUADRANTS);
  });

  it('is rotated, stretched and cropped as the file says', async () => {
    const page = await open(decoder);
    await expectPicture(page, 'rotated.mp4', [48, 64], [BLUE, RED, SKIN, GREEN]);
    await expectPicture(page, 'anamorphic.mp4', [128, 48], QUADRANTS);
    await expectPicture(page, 'cropped.mp4', [32, 40], [RED, RED, BLUE, BLUE]);
    await expectPicture(page, 'odd.webm', [63, 47], QUADRANTS);
  });

  it('is deinterlaced and tone-mapped', async () => {
    const page = await open(decoder);
    for (const name of ['top-first.mp4', 'bottom-first.mp4']) {
      await show(page, name);
      const { at } = await screenshot(page);
      expect.soft(distance(at(30, 20), at(30, 21)), name).toBeLessThanOrEqual(3);
      expect.soft(at(30, 20)[0], name).toBeGreaterThan(250);
    }
    await expectPicture(page, 'pq.webm', [64, 48], grays(0, 100, 206, 242));
  });
});

it('keeps the colours of the track where the browser labels every frame BT.709', async () => {
  const page = await open('webcodecs');
  await page.route('**/anyvideo-decode.worker.js', async (route) => {
    const response = await route.fetch();
    const mislabel = `Object.defineProperty(VideoFrame.prototype, 'colorSpace', {
      value: { matrix: 'bt709', primaries: 'bt709', transfer: 'iec61966-2-1', fullRange: false } });`;
    await route.fulfill({ response, body: mislabel + (await response.text()) });
  });
  await expectPicture(page, 'pq.webm', [64, 48], grays(0, 100, 206, 242));
  for (const name of ['bt601.mkv', 'bt601-full-444.webm', 'bt2020-10bit.webm'])
    await expectPicture(page, name, [64, 48], QUADRANTS);
});

it('lets the page show through its alpha', async () => {
  const page = await open('auto');
  for (const name of ['alpha.mov', 'alpha.webm']) await expectPicture(page, name, [64, 48], grays(0, 85, 170, 255));
});

it('follows object-fit while paused', async () => {
  const page = await open('auto');
  await show(page, 'bt709.mp4');
  // Down the left half of a box of 32 by 160.
  const column = async (objectFit, objectPosition = '') => {
    const style = { width: '32px', height: '160px', objectFit, objectPosition };
    await page.evaluate((style) => Object.assign(video.style, style) && null, style);
    const { at } = await screenshot(page);
    return [10, 62, 70, 90, 150].map((y) => at(8, y));
  };
  for (const [fit, expected] of [
    [['contain'], [BLACK, BLACK, RED, BLUE, BLACK]],
    [['none'], [BLACK, RED, RED, BLUE, BLACK]],
    [['scale-down'], [BLACK, BLACK, RED, BLUE, BLACK]],
    [['fill'], [RED, RED, RED, BLUE, BLUE]],
    [
      ['cover', 'right'],
      [GREEN, GREEN, GREEN, SKIN, SKIN],
    ],
  ])
    await expect.poll(async () => distance(await column(...fit), expected), { message: fit[0] }).toBeLessThanOrEqual(3);
});

it('draws without WebGL2', async () => {
  const page = await open('wasm', 'webgl2');
  await expectPicture(page, 'rotated.mp4', [48, 64], [BLUE, RED, SKIN, GREEN]);
});

it('plays twenty elements to their end, through a lost context', async () => {
  const element =
    '<any-video muted src="/media/rendering/bt709.mp4" style="float:left;width:32px;height:24px"></any-video>';
  const page = await session.open(element.repeat(20), { init: pictureSetup(), viewport: { width: 160, height: 96 } });
  const lost = await page.evaluate(async () => {
    const videos = [...document.querySelectorAll('any-video')];
    await Promise.all(videos.map((video) => video.readyState >= 2 || once(video, 'loadeddata')));
    contexts[0].getExtension('WEBGL_lose_context').loseContext();
    await Promise.all(videos.flatMap((video) => [once(video, 'ended'), video.play()]));
    return contexts.map((gl) => gl.isContextLost());
  });
  expect(lost).toEqual([true, false]);
  const { at } = await screenshot(page);
  const corners = Array.from({ length: 20 }, (_, i) => at(32 * (i % 5) + 24, 24 * Math.floor(i / 5) + 6));
  expect(distance(corners, Array(20).fill(GREEN))).toBeLessThanOrEqual(3);
});
