// A viewer turns on the captions of broadcasts and of streaming services' files.
import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { button, item } from '../../../../test/widget/support.js';
import { cuesOn, expectTexts, seek, showing, subtitleHelpers, video } from './support.js';

const session = useBrowser();

test.each(['h264.ts', 'h264.mp4', 'h264.mkv', 'hevc.ts', 'mpeg2.ts'])(
  'the CEA-608 and 708 captions inside %s are in the menu',
  async (file) => {
    const page = await session.open(video(`../captions/${file}`, '', 'controls width="640" height="360"'), {
      init: subtitleHelpers,
    });
    const labels = () => page.evaluate(() => Array.from(media().textTracks, ({ label }) => label).sort());
    await expect.poll(labels).toEqual(['CC1', 'CC4', 'Service 1']);
    await seek(page, 2);
    for (const [name, text] of [
      ['CC1', 'First one!'],
      ['CC4', 'Cuarto'],
      ['Service 1', 'Digital\ncafé'],
    ]) {
      await button(page, 'Settings').click();
      await item(page, /^Subtitles/).click();
      await page.getByRole('menuitemradio', { name }).click();
      await expectTexts(page, [text]);
      const times = () =>
        page.evaluate(() => {
          const { cues } = [...media().textTracks].find(({ mode }) => mode === 'showing');
          return Array.from(cues, ({ startTime, endTime }) => [startTime, endTime].map((time) => +time.toFixed(2)));
        });
      await expect.poll(times).toEqual([[1, 3]]);
    }
  },
);

test.each([
  ['teletext.ts', ['Grüße\naus Köln']],
  ['ttml.mp4', ['First']],
  ['webvtt.mp4', ['Above', 'Below']],
])('the subtitles of %s show for their time', async (file, texts) => {
  const page = await showing(session, video(`../captions/${file}`), 2.5);
  await expectTexts(page, texts);
  if (file === 'webvtt.mp4') expect((await cuesOn(page).first().boundingBox()).y).toBeLessThan(10);
  for (const time of [3.5, 0.5]) {
    await seek(page, time);
    await expectTexts(page, []);
  }
});
