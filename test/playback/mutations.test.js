import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers } from '../support/decoding.js';
import { COMMON, mutations, playOrFail, RARE } from '../support/mutations.js';

const browser = useBrowser();

test('damaged files play or fail, and the next file plays normally', async () => {
  const page = await browser.open('<any-video id="v" width="64"></any-video>', { init: decodingHelpers });
  for (const { name, how, ...mutant } of [...mutations(24, 1, COMMON), ...mutations(8, 1, RARE)]) {
    const outcome = await page.evaluate(playOrFail, { ...mutant, patience: 60_000 });
    expect(outcome, `${name} ${JSON.stringify(how)}`).toMatch(/^played$|^error: \w+/);
  }
  const last = await page.evaluate(async () => {
    Object.assign(v, { srcObject: null, src: '/media/files/hevc-ac3.mkv' });
    await Promise.all([v.play(), once(v, 'ended')]);
    return shownBy(v);
  });
  expect(last).toBe(39);
});
