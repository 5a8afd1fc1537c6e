// What a viewer of a film or a listener to an audiobook does with our own elements.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES, screenshot, useBrowser } from '../support/browser.js';
import { opener } from './control-cases.js';
import {
  axeViolations,
  button,
  choice,
  colourName,
  colourOf,
  eventually,
  item,
  part,
  pointAlong,
  ready,
  seek,
  slider,
} from './support.js';

const BOOK = '/media/widget/book.mp3';
const LANGUAGES = '/media/widget/languages.mkv';
const firstHalf = (name) => (_request, response) => {
  const bytes = fs.readFileSync(path.join(FIXTURES, name));
  response.writeHead(200, { 'content-length': bytes.length >> 1 }).end(bytes.subarray(0, bytes.length >> 1));
};

const session = useBrowser({
  routes: { '/cut.webm': firstHalf('widget/tracks.webm'), '/cut.mp4': firstHalf('files/plain.mp4') },
});
const open = opener(
  session,
  (kind, attributes, size, children) =>
    `<any-${kind} controls ${attributes} style="display:block;${size}">${children}</any-${kind}>`,
);
const openBare = async (html, options) => {
  const page = await session.open(`<main>${html}<h1>Test</h1></main>`, options);
  await ready(page);
  await page.getByRole('group').waitFor();
  return page;
};
const film = (attributes = '') =>
  `<any-video id="media" controls width="560" src="${LANGUAGES}" ${attributes}></any-video>`;

test('an audiobook at the default size has a usable timeline, also while Mute is pointed at', async () => {
  const page = await openBare(`<any-audio id="media" controls src="${BOOK}"></any-audio>`);
  await expect.poll(() => part(page, 'chapter').textContent()).toBe('Part 1');
  const { width } = await slider(page, 'Seek').boundingBox();
  expect(width).toBeGreaterThan(150);
  await seek(page, 48);
  const { at } = await screenshot(slider(page, 'Seek'));
  const played = Array.from({ length: width }, (_, x) => colourName(at(x, 31))).filter((name) => name === 'cyan');
  expect(played.length / width).toBeGreaterThan(0.65);
  await button(page, 'Mute').hover();
  await expect.poll(async () => (await slider(page, 'Volume').boundingBox()).width).toBeGreaterThan(40);
  expect((await slider(page, 'Seek').boundingBox()).width).toBe(width);
});

test.each([
  [360, 160],
  [640, 54],
  [640, 160],
])('the audio widget at %i x %i shows cover, title and chapter, and skips', async (width, height) => {
  const page = await openBare(
    `<any-audio id="media" controls src="${BOOK}" style="width:${width}px;height:${height}px"></any-audio>`,
  );
  await expect.poll(() => colourOf(part(page, 'artwork'))).toBe('magenta');
  expect(await page.getByText('The Long Tone').isVisible()).toBe(true);
  await button(page, 'Forward 10 seconds').click();
  await button(page, 'Next chapter').click();
  await expect.poll(() => part(page, 'chapter').innerText()).toBe('Part 7');
  await button(page, 'Previous chapter').click();
  await button(page, 'Back 10 seconds').click();
  await eventually(page, () => media.currentTime).toBe(0);
  expect(await axeViolations(page)).toEqual([]);
});

test('media keys go from chapter to chapter', async () => {
  const init = () => {
    window.handlers = {};
    MediaSession.prototype.setActionHandler = (action, handler) => Object.assign(handlers, { [action]: handler });
  };
  const page = await openBare(`<any-audio id="media" controls src="${BOOK}"></any-audio>`, { init });
  await button(page, 'Play').click();
  await eventually(page, () => !!handlers.nexttrack).toBe(true);
  await button(page, 'Pause').click();
  await seek(page, 9);
  await page.evaluate(() => handlers.nexttrack({}));
  expect(await page.evaluate(() => media.currentTime)).toBeCloseTo(10, 0);
  await page.evaluate(() => handlers.previoustrack({}));
  expect(await page.evaluate(() => media.currentTime)).toBeCloseTo(8, 0);
});

test('a drag that rests shows the frame that the release will, and not the key frame before it', async () => {
  const page = await openBare(film());
  await page.mouse.move(...(await pointAlong(slider(page, 'Seek'), 0.6)));
  await page.mouse.down();
  await expect.poll(() => colourOf(page.getByRole('group'))).toBe('blue');
  expect(await page.evaluate(() => media.currentTime)).toBe(0);
});

const selection = () => [
  [...media.audioTracks]
    .filter(({ enabled }) => enabled)
    .map(({ language }) => language)
    .join(),
  [...media.textTracks]
    .filter(({ mode }) => mode === 'showing')
    .map(({ language, label }) => language + label)
    .join(),
];

test.each([
  ['', ['en', '']],
  ['audiolang="fr, deu"', ['de', 'deSigns']],
  ['audiolang="de-AT" subtitlelang="ger"', ['de', 'de']],
  ['subtitlelang="xx eng de"', ['en', 'en']],
])('<any-video %s> chooses its tracks by language, and honours forced subtitles', async (attributes, expected) => {
  const page = await openBare(film(attributes));
  expect(await page.evaluate(selection)).toEqual(expected);
});

test("the viewer's choice of tracks carries on to the next file, until the page sets another", async () => {
  const page = await openBare(film('subtitlelang="en"'));
  const nextFile = () =>
    page.evaluate(() => once(Object.assign(media, { src: `${media.src}?` }), 'loadeddata').then(() => {}));
  await button(page, 'Settings').click();
  await item(page, 'Audio').click();
  await choice(page, 'German').click();
  await button(page, 'Subtitles').click();
  await choice(page, 'Off').click();
  await nextFile();
  expect(await page.evaluate(selection)).toEqual(['de', '']);
  await button(page, 'Subtitles').click();
  await choice(page, 'Signs (German)').click();
  await nextFile();
  expect(await page.evaluate(selection)).toEqual(['de', 'deSigns']);
  await page.evaluate(() => media.setAttribute('audiolang', 'en'));
  expect(await page.evaluate(selection)).toEqual(['en', 'deSigns']);
});

test('the sound can be delayed by key and from the menu', async () => {
  const page = await open();
  await page.getByRole('group').focus();
  for (const key of '++-+') await page.keyboard.press(key);
  expect(await page.evaluate(() => media.audioDelay)).toBe(0.2);
  await button(page, 'Settings').click();
  await item(page, /Sound delay \+0.2/).click();
  for (let presses = 0; presses < 3; presses++) await item(page, 'Earlier').click();
  expect(await page.evaluate(() => media.audioDelay)).toBe(-0.1);
  expect(await axeViolations(page)).toEqual([]);
  await item(page, 'Reset').click();
  expect(await page.evaluate(() => media.audioDelay)).toBe(0);
});

test.each(['/cut.webm', '/cut.mp4'])('a file that is cut off says so: %s', async (src) => {
  const page = await open({ src });
  await expect.poll(() => page.getByRole('alert').innerText()).toContain('This file is incomplete');
  expect(await axeViolations(page)).toEqual([]);
  await button(page, 'Dismiss').click();
  expect(await page.getByRole('alert').count()).toBe(0);
});

test.each([
  ['src="/media/widget/absent.mp4"', 'It was not found.'],
  ['src="/media/widget/en.vtt"', 'It is not a video or sound file.'],
  ['src="/media/files/hevc-ac3.mkv" decoder="webcodecs" preload="auto"', 'Its format cannot be played here.'],
])('%s gets plain words, with the detail apart', async (attributes, words) => {
  const page = await session.open(`<any-video id="media" controls width="560" height="315" ${attributes}></any-video>`);
  const shown = () => page.getByRole('alert').innerText();
  await expect.poll(shown).toContain(words);
  const message = await page.evaluate(() => media.error.message);
  expect(await shown()).not.toMatch('damaged');
  expect(await shown()).not.toContain(message);
  await button(page, 'Details').click();
  expect(await shown()).toContain(message);
});

test('at 360 px by touch, everything is in reach and large enough, and a menu shows that it scrolls', async () => {
  const page = await open({ width: 358, hasTouch: true, isMobile: true });
  expect(await part(page, 'time').innerText()).toMatch(/0:00\s+\/ 1:00/);
  await expect.poll(() => part(page, 'chapter').innerText()).toBe('Red');
  await button(page, 'Settings').tap();
  await item(page, 'Speed').tap();
  for (const role of ['button', 'slider', 'menuitemradio'])
    for (const control of await page.getByRole(role).all()) {
      const { width, height } = await control.boundingBox();
      expect(
        Math.round(Math.min(width, height)),
        await control.evaluate(({ outerHTML }) => outerHTML),
      ).toBeGreaterThanOrEqual(44);
    }
  const menu = page.getByRole('menu');
  await menu.evaluate((element) => {
    element.style.maxHeight = '150px';
    element.scrollTop = 10;
  });
  const arrowShows = async () => {
    const { at, width, height } = await screenshot(menu);
    return Array.from({ length: 20 }, (_, up) => colourName(at(width / 2, height - 1 - up))).includes('cyan');
  };
  await expect.poll(arrowShows).toBe(true);

  await page.evaluate(() => Object.assign(media, { src: '/media/widget/absent.mp4' }).id);
  await button(page, 'Details').tap();
  expect(await page.getByText('404').isVisible()).toBe(true);
  expect(await axeViolations(page)).toEqual([]);
});

test('picture-in-picture holds the subtitles and controls, and gives them back', async () => {
  const page = await openBare(film('subtitlelang="en"'));
  await seek(page, 2);
  await page.getByText('Hello').waitFor();
  const [floating] = await Promise.all([
    page.context().waitForEvent('page'),
    button(page, 'Picture-in-picture').click(),
  ]);
  await floating.getByText('Hello').waitFor();
  expect(await colourOf(floating.getByRole('group'))).toBe('blue');
  await button(floating, 'Mute').click();
  await eventually(page, () => media.muted && document.pictureInPictureElement === media).toBe(true);
  await page.evaluate(() => document.exitPictureInPicture());
  await page.getByText('Hello').waitFor();
  expect(await colourOf(page.getByRole('group'))).toBe('blue');
  expect(await page.evaluate(() => document.pictureInPictureElement)).toBe(null);
});
