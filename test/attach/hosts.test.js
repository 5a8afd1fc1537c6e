// The recipes of docs/attach.md, with the host players as npm has them.
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { BUNDLE_OPTIONS, classicScript, root } from '../../scripts/bundle.mjs';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { attachHelpers } from './support.js';

const MANUAL = fs.readFileSync(path.join(root, 'docs/attach.md'), 'utf8');
const installed = (file) => path.join(root, 'node_modules', file);

async function sendRecipe(_request, response, { searchParams }) {
  const [, recipe] = new RegExp(`### ${searchParams.get('host')}\n.*?\`\`\`js\n(.*?)\`\`\``, 's').exec(MANUAL);
  const { outputFiles } = await esbuild.build({
    ...{ ...BUNDLE_OPTIONS, ...classicScript('Recipe'), minify: false, sourcemap: false, write: false },
    stdin: { contents: `${recipe}\nwindow.player = player;`, resolveDir: root },
    alias: { 'anyvideo/attach': './src/attach.ts' },
    logLevel: 'error',
  });
  response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(outputFiles[0].text);
}

const browser = useBrowser({
  routes: {
    '/dist/recipe.js': sendRecipe,
    '/film.mkv': path.join(FIXTURES, 'attach/film.mkv'),
    '/blank.mp4': path.join(FIXTURES, 'attach/silent.mp4'),
    '/plyr.svg': installed('plyr/dist/plyr.svg'),
    '/plyr.css': installed('plyr/dist/plyr.css'),
    '/video-js.css': installed('video.js/dist/video-js.css'),
    '/vidstack/': installed('vidstack/player/styles'),
  },
});

const style = (href) => `<link rel=stylesheet href=${href}>`;

const HOSTS = {
  'Video.js': {
    html: `${style('/video-js.css')}<video id=player class=video-js width=480 height=270></video>`,
    controls: { play: '.vjs-big-play-button', pause: '.vjs-play-control', slider: '.vjs-progress-holder' },
    subtitles: () => document.querySelector('.vjs-subs-caps-button .vjs-menu').textContent,
    chooseSubtitles: () => [...document.querySelectorAll('.vjs-subs-caps-button .vjs-menu-item')].at(-1).click(),
    sounds: () => Array.from(player.audioTracks(), ({ language }) => language),
    chooseSecondSound: () => Object.assign(player.audioTracks()[1], { enabled: true }).id,
    change: (src) => player.src({ src, type: 'video/x-msvideo' }),
  },
  Plyr: {
    html: `${style('/plyr.css')}<div style="width:440px"><video id=player></video></div>`,
    controls: {
      play: '.plyr__control--overlaid',
      pause: '.plyr__controls [data-plyr=play]',
      slider: '[data-plyr=seek]',
    },
    subtitles: () => document.querySelector('[id$=captions][id^=plyr-settings]').textContent,
    chooseSubtitles: () => document.querySelector('[data-plyr=language][value="0"]').click(),
    change(src) {
      player.source = { type: 'video', sources: [{ src, type: 'video/x-msvideo' }] };
    },
  },
  ArtPlayer: {
    html: '<div id=player style="width:480px;height:270px"></div>',
    controls: { play: '.art-state', pause: '.art-control-playAndPause', slider: '.art-control-progress' },
    subtitles() {
      document.querySelector('.art-setting-item[data-name=subtitles]')?.click();
      return document.querySelector('.art-settings').textContent;
    },
    chooseSubtitles: () => document.querySelector('.art-settings option').click(),
    change: (src) => void player.switchUrl(src),
  },
  Vidstack: {
    html: `${style('/vidstack/base.css')}<style>media-player { width: 300px !important; display: block !important }</style>`,
    prepare() {
      const button = '<media-play-button style="display:block;position:relative">Play</media-play-button>';
      const slider = '<media-time-slider style="display:block;position:relative;height:20px"></media-time-slider>';
      player.insertAdjacentHTML('afterbegin', button + slider);
    },
    controls: { play: 'media-play-button', pause: 'media-play-button', slider: 'media-time-slider' },
    subtitles: () => Array.from(player.textTracks, ({ label }) => label).join(),
    chooseSubtitles: () => Object.assign(player.textTracks.getByKind('subtitles')[0], { mode: 'showing' }).id,
    sounds: () => Array.from(player.audioTracks, ({ language }) => language),
    chooseSecondSound: () => Object.assign(player.audioTracks[1], { selected: true }).id,
    change(src) {
      player.src = src;
    },
  },
};

test.for(Object.keys(HOSTS))('%s plays, seeks, lists the tracks and changes its source', async (name) => {
  const { html, prepare, controls, subtitles, chooseSubtitles, sounds, chooseSecondSound, change } = HOSTS[name];
  const page = await browser.open(`${html}<script src="/dist/recipe.js?host=${name}"></script>`, {
    init: attachHelpers,
  });
  if (prepare) await page.evaluate(prepare);
  await page.evaluate(async () => {
    Object.defineProperty(window, 'v', { get: () => document.querySelector('video') });
    await until(() => v?.duration > 7 && v.readyState >= 3);
    v.loop = true;
  });

  await page.click(controls.play);
  await page.evaluate(() => until(() => pitch() === 440));
  if (sounds) {
    expect(await page.evaluate(sounds)).toEqual(['en', 'fr']);
    await page.evaluate(chooseSecondSound);
    await page.evaluate(() => until(() => pitch() === 1760));
  }
  await page.mouse.move(150, 100);
  await page.click(controls.pause);
  await page.evaluate(() => until(() => v.paused).then(() => seekTo(0)));
  const { x, y, width, height } = await page.locator(controls.slider).boundingBox();
  await page.mouse.click(x + 0.7 * width, y + height / 2);
  await page.evaluate(() =>
    until(() => v.currentTime > 5 && Math.abs(numberShown() - ((v.currentTime * 10) % 40)) < 1.5),
  );
  await expect.poll(() => page.evaluate(subtitles)).toContain('Deutsch');
  await page.evaluate(chooseSubtitles);
  const cues = () => [...v.textTracks].flatMap(({ activeCues }) => Array.from(activeCues ?? [], ({ text }) => text));
  await expect.poll(() => page.evaluate(cues)).toContain('Second');

  await page.evaluate(change, '/media/attach/mpeg4-mp2.avi');
  await page.evaluate(() => until(() => Math.round(v?.duration) === 4 && v.readyState >= 3));
  await page.evaluate(() => player.play());
  await page.evaluate(() => until(() => numberShown() > 0));
  expect(await page.evaluate(() => v.error)).toBeNull();
});
