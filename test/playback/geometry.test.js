import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const browser = useBrowser();

test.each([
  ['square-h263.mov', [176, 144]],
  ['wide.ts', [128, 48]],
  ['overridden.mkv', [96, 48]],
])('%s has its display size from loadedmetadata on', async (name, size) => {
  const sizes = await (await browser.open('<any-video id="v"></any-video>')).evaluate(async (name) => {
    v.src = `/media/geometry/${name}`;
    const sizeAt = (type) => once(v, type).then(() => [v.videoWidth, v.videoHeight]);
    return Promise.all([sizeAt('loadedmetadata'), sizeAt('loadeddata')]);
  }, name);
  expect(sizes).toEqual([size, size]);
});
