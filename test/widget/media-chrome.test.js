import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { useBrowser } from '../support/browser.js';
import { CLIP, colourOf, eventually, pointAlong, ready, TRACKS } from './support.js';

const session = useBrowser();

test('an unmodified media-chrome plays, seeks, mutes and switches captions', async () => {
  const page = await session.open(`
    <media-controller autohide="-1" style="width:560px;height:315px">
      <any-video id="media" slot="media" preload="auto" src="${CLIP}">${TRACKS}</any-video>
      <media-control-bar>
        <media-play-button></media-play-button><media-time-range></media-time-range>
        <media-mute-button></media-mute-button><media-captions-button></media-captions-button>
      </media-control-bar>
    </media-controller>`);
  const stdin = { contents: "import 'media-chrome'", resolveDir: root };
  await page.addScriptTag({
    content: (await esbuild.build({ stdin, bundle: true, write: false })).outputFiles[0].text,
  });
  await ready(page);
  const button = (name) => page.getByRole('button', { name, exact: true });

  await button('play').click();
  await eventually(page, () => media.currentTime).toBeGreaterThan(0);
  await button('pause').click();
  await eventually(page, () => media.paused).toBe(true);

  await page.mouse.click(...(await pointAlong(page.getByRole('slider', { name: 'seek' }), 0.85)));
  await eventually(page, () => media.currentTime).toBeGreaterThan(45);
  await expect.poll(() => colourOf(page.locator('#media'))).toBe('blue');

  await button('mute').click();
  await button('unmute').waitFor();
  expect(await page.evaluate(() => media.muted)).toBe(true);

  await page.locator('media-captions-button').click();
  await page.getByText('Hello').waitFor();
  await page.locator('media-captions-button[aria-checked="true"]').click();
  await page.getByText('Hello').waitFor({ state: 'hidden' });
});
