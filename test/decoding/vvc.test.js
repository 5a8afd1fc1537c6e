import { describe, expect, test } from 'vitest';
import { ISOLATION } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers } from '../support/decoding.js';

const STEPS = [4, 8, 16, 32, 64];

describe.each([
  ['one thread', {}],
  ['two threads', ISOLATION],
])('on %s', (_, headers) => {
  const browser = useBrowser({ headers });

  test('10-bit VVC decodes to the levels that were coded, also after a seek', async () => {
    const page = await browser.open('', { init: decodingHelpers });
    const levels = await page.evaluate(() =>
      withMedia('/media/vvc/steps.vvc', { decoder: 'wasm', threads: 2 }, async (media) => {
        const levelOf = (frame) => {
          const [low, high] = frame.pixels.planes[0].data;
          frame.close();
          return low + 256 * high - 512;
        };
        const levels = [];
        for await (const frame of media.videoFrames()) levels.push(levelOf(frame));
        return [...levels, levelOf(await media.frameAt(0.13))];
      }),
    );
    expect(levels).toEqual([...STEPS, ...STEPS.map((step) => -step), 32]);
  });
});
