import { expect, test } from 'vitest';
import { expectExtent } from '../../packages/subtitles/test/browser/support.js';
import { useBrowser } from '../support/browser.js';
import { attachHelpers } from './support.js';

const browser = useBrowser();

async function open(name, inside = '') {
  const html = `<p>Above</p><video id=v loop preload=auto style="position:absolute;top:0" width=320 height=180>${inside}</video>`;
  const page = await browser.open(html, { init: attachHelpers });
  await page.evaluate(async (name) => {
    setUp();
    v.src = `/media/${name}`;
    await until(() => routes() && v.readyState >= 2);
  }, name);
  return page;
}

test.for([
  ['film.mkv', 'transcode transcode', 'transcode transcode'],
  ['native-film.mkv', 'native native', 'remux remux'],
])('%s lists its tracks, and changes its sound in place', async ([name, before, after]) => {
  const page = await open(`attach/${name}`, '<track default srclang=en src=/media/widget/en.vtt>');
  const seen = await page.evaluate(async () => {
    const first = routes();
    await seekTo(5);
    v.textTracks[1].mode = 'hidden';
    await until(() => [...v.textTracks].every(({ activeCues }) => activeCues?.length));
    const texts = [...v.textTracks].map(({ kind, language, activeCues }) => [kind, language, activeCues[0].text]);
    attachment.audioTracks[1].enabled = true;
    await until(() => !routes().includes('native') && v.readyState >= 2);
    const place = v.currentTime;
    await v.play();
    await until(() => pitch() === 1760);
    const sounds = attachment.audioTracks.map(({ language, enabled }) => [language, enabled]);
    attachment.audioTracks[0].enabled = true;
    await until(() => pitch() === 440);
    return { routes: [first, routes()], texts, place, sounds, events: [...events] };
  });
  expect(seen).toEqual({
    routes: [before, after],
    texts: [
      ['subtitles', 'en', 'Hello'],
      ['subtitles', 'de', 'Second'],
      ['chapters', '', 'Two'],
    ],
    place: 5,
    sounds: [
      ['en', false],
      ['fr', true],
    ],
    events: ['loadstart', 'loadedmetadata', 'loadeddata', 'play'],
  });
});

test.for([
  ['ass.mkv', [40, 120, 140, 140]],
  ['pgs.mkv', expect.any(Array)],
])('the subtitles of %s are drawn over the element while they are showing', async ([name, extent]) => {
  const page = await open(`subtitles/${name}`);
  await page.evaluate(() => {
    v.textTracks[0].mode = 'showing';
    return seekTo(2);
  });
  await expectExtent(page, 'red', extent);
  await page.evaluate(() => {
    v.textTracks[0].mode = 'disabled';
  });
  await expectExtent(page, 'red', null);
  expect(await page.evaluate(() => [v.nextSibling, document.adoptedStyleSheets.length])).toEqual([null, 0]);
});
