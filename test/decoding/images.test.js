import { describe, expect, it } from 'vitest';
import { distance } from '../../packages/renderer/test/support/pictures.js';
import { QUADRANTS } from '../rendering/quadrants.js';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers } from '../support/decoding.js';

const session = useBrowser();
const [RED, GREEN, BLUE, SKIN] = QUADRANTS;
const grays = (...levels) => levels.map((level) => [level, level, level]);

function imageHelpers() {
  window.pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (x + y * width)).subarray(0, 4)];
  window.quarters = (image) =>
    [1, 3].flatMap((y) => [1, 3].map((x) => pixelAt(image, (x * image.width) >> 2, (y * image.height) >> 2)));
  window.drawn = (source, width, height) => {
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  };
  window.withFrame = (name, decoder, use) =>
    withMedia(`/media/${name}`, { decoder }, async (media) => use(await media.frameAt(0)));
}
const open = () => session.open('', { init: `(${decodingHelpers})(); (${imageHelpers})()` });

async function expectImage(page, decoder, name, options, size, colors) {
  const seen = await page.evaluate(
    ([name, decoder, options]) =>
      withFrame(`rendering/${name}`, decoder, async (frame) => {
        const image = await frame.toImageData(options);
        return { size: [image.width, image.height], colors: quarters(image).map((pixel) => pixel.slice(0, 3)) };
      }),
    [name, decoder, options],
  );
  expect.soft(seen.size, name).toEqual(size);
  expect.soft(distance(seen.colors, colors), `${name}: ${seen.colors.join(' / ')}`).toBeLessThanOrEqual(3);
}

describe.each(['wasm', 'webcodecs'])('toImageData() of a frame from %s', (decoder) => {
  it('has the colours that were encoded, upright and at the right aspect', async () => {
    const page = await open();
    for (const name of ['bt709-full.mp4', 'bt601.mkv', 'bt2020-10bit.webm', 'gbr.webm'])
      await expectImage(page, decoder, name, {}, [64, 48], QUADRANTS);
    await expectImage(page, decoder, 'rotated.mp4', { width: 24 }, [24, 32], [BLUE, RED, SKIN, GREEN]);
    await expectImage(page, decoder, 'anamorphic.mp4', { height: 96 }, [256, 96], QUADRANTS);
    await expectImage(page, decoder, 'odd.webm', { width: 20, height: 40, fit: 'fill' }, [20, 40], QUADRANTS);
    await expectImage(page, decoder, 'pq.webm', {}, [64, 48], grays(0, 100, 206, 242));
  });

  it('is deinterlaced', async () => {
    const page = await open();
    const [upper, lower] = await page.evaluate(
      (decoder) =>
        withFrame('rendering/top-first.mp4', decoder, async (frame) => {
          const image = await frame.toImageData();
          return [pixelAt(image, 30, 20), pixelAt(image, 30, 21)];
        }),
      decoder,
    );
    expect(distance(upper, lower)).toBeLessThanOrEqual(3);
  });
});

it('toImageBitmap() fits the picture as asked, keeps alpha, and outlasts close()', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => ({
    fits: await withFrame('rendering/bt709.mp4', 'auto', async (frame) => {
      const bitmaps = ['contain', 'cover'].map((fit) => frame.toImageBitmap({ width: 32, height: 96, fit }));
      frame[Symbol.dispose]();
      const images = (await Promise.all(bitmaps)).map((bitmap) => drawn(bitmap, bitmap.width, bitmap.height));
      const afterwards = await frame.toImageData().catch(({ name }) => name);
      return [...images.map((image) => [image.width, image.height, pixelAt(image, 4, 4)[3]]), afterwards];
    }),
    alpha: await withFrame('rendering/alpha.mov', 'auto', async (frame) =>
      quarters(await frame.toImageData()).map((pixel) => pixel[3]),
    ),
    refusals: await withFrame('rendering/bt709.mp4', 'auto', (frame) =>
      Promise.all(
        [{ width: 0 }, { height: NaN }, { fit: 'none' }].map((bad) => frame.toImageData(bad).catch(({ name }) => name)),
      ),
    ),
  }));
  expect(seen.fits).toEqual([[32, 96, 0], [32, 96, 255], 'InvalidStateError']);
  expect(distance(seen.alpha, [0, 85, 170, 255])).toBeLessThanOrEqual(2);
  expect(seen.refusals).toEqual(['RangeError', 'RangeError', 'TypeError']);
});

it('toVideoFrame() shows RGB, grey and deep pixels as toImageData() does', async () => {
  const page = await open();
  for (const name of ['h264-rgb.mkv', 'hevc-gray.mkv', 'raw-rgb48be.nut', 'raw-monow.nut', 'raw-palette.avi']) {
    const meanError = await page.evaluate(
      (name) =>
        withFrame(`codecs/${name}`, 'wasm', async (frame) => {
          const { width, height } = frame;
          const videoFrame = frame.toVideoFrame();
          const { data } = drawn(videoFrame, width, height);
          videoFrame.close();
          const image = await frame.toImageData({ width, height, fit: 'fill' });
          return data.reduce((sum, value, at) => sum + Math.abs(value - image.data[at]), 0) / data.length;
        }),
      name,
    );
    expect.soft(meanError, name).toBeLessThan(2);
  }
});
