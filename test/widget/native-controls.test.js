import { expect, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser.js';
import { controlCases, opener } from './control-cases.js';
import { axeViolations, button, eventually, item, part, pointAlong, slider, tabTo } from './support.js';

const session = useBrowser({
  entry: 'packages/controls/src/index.ts',
  // Chromium's own element has audioTracks and videoTracks only with this.
  launch: { args: ['--enable-blink-features=AudioVideoTracks'] },
  routes: { '/never': () => {} },
});

const open = opener(
  session,
  (kind, attributes, size, children) =>
    `<div style="position:relative;${size}"><${kind} ${attributes} style="width:100%;height:100%">${children}</${kind}></div>`,
  (page) =>
    page.evaluate(() => {
      window.controls = Lib.createControls(media);
      media.after(controls.element);
    }),
);

controlCases(open);

test('the bar hides when the pointer rests, but not while paused, dragging, focused or in a menu', async () => {
  // An option gives the page a context, and so a clock, of its own.
  const page = await open({ hasTouch: false });
  await page.clock.install();
  const hiddenAfterRest = async () => {
    await page.clock.fastForward(5000);
    return page.getByRole('group').evaluate((root) => root.hasAttribute('data-idle'));
  };
  const opacity = () => part(page, 'bar').evaluate((bar) => getComputedStyle(bar).opacity);
  await page.mouse.move(50, 50);
  expect(await hiddenAfterRest()).toBe(false);

  await button(page, 'Play').click();
  await page.mouse.move(60, 60);
  expect(await hiddenAfterRest()).toBe(true);
  await expect.poll(opacity).toBe('0');
  await page.mouse.move(70, 70);
  await expect.poll(opacity).toBe('1');

  await page.mouse.move(...(await pointAlong(slider(page, 'Seek'), 0.1)));
  await page.mouse.down();
  await page.mouse.move(80, 80);
  expect(await hiddenAfterRest()).toBe(false);
  await page.mouse.up();
  await page.mouse.move(90, 90);
  expect(await hiddenAfterRest()).toBe(true);

  await page.mouse.move(70, 70);
  await button(page, 'Settings').click();
  await page.mouse.move(60, 60);
  expect(await hiddenAfterRest()).toBe(false);
  await page.mouse.click(60, 60);
  expect(await hiddenAfterRest()).toBe(true);

  await tabTo(page, button(page, 'Mute'));
  expect(await hiddenAfterRest()).toBe(false);
});

test('a menu goes back with the left arrow, finds a row by its letter, and returns the focus on Escape', async () => {
  const page = await open();
  const focused = () => page.locator('[part]:focus').evaluate((element) => element.ariaLabel ?? element.dataset.label);
  await tabTo(page, button(page, 'Settings'));
  for (const [key, expected] of [
    ['Space', 'Speed'],
    ['v', 'Video'],
    ['ArrowRight', 'Colours'],
    ['ArrowLeft', 'Video'],
    ['End', 'Subtitles'],
    ['ArrowDown', 'Speed'],
    ['Escape', 'Settings'],
    ['Enter', 'Speed'],
    ['Tab', 'Picture-in-picture'],
  ]) {
    await page.keyboard.press(key);
    expect(await focused(), key).toBe(expected);
  }
  await button(page, 'Settings').click();
  await page.getByRole('heading').click();
  expect(await page.getByRole('menu').count()).toBe(0);
});

test('before the duration is known the timeline is disabled, and waiting for data shows the spinner', async () => {
  const page = await open();
  await page.evaluate(() => Object.assign(media, { src: '/never' }).src);
  await expect.poll(() => part(page, 'time').textContent()).toBe('0:00');
  expect(await slider(page, 'Seek').isDisabled()).toBe(true);
  expect(await page.getByRole('progressbar').count()).toBe(0);
  await button(page, 'Play').click();
  await page.getByRole('progressbar', { name: 'Loading' }).waitFor();
  expect(await axeViolations(page)).toEqual([]);
});

test('a stream without an end shows its running time and a badge', async () => {
  const page = await open();
  await page.evaluate(() => {
    const canvas = document.createElement('canvas');
    media.srcObject = canvas.captureStream();
    setInterval(() => canvas.getContext('2d').fillRect(0, 0, 9, 9), 50);
    return media.play();
  });
  await expect.poll(() => part(page, 'time').textContent()).toMatch(/^0:\d\dLive$/);
  expect(await slider(page, 'Seek').isDisabled()).toBe(true);
  expect(await axeViolations(page)).toEqual([]);
});

test('when every source child fails, that is an error too', async () => {
  const page = await open();
  await page.evaluate(() => {
    media.removeAttribute('src');
    media.append(Object.assign(document.createElement('source'), { src: '/missing' }));
    media.load();
  });
  await expect.poll(() => page.getByRole('alert').textContent()).toContain('could not be opened');
});

test('controlslist and disablepictureinpicture take their controls away', async () => {
  const page = await open();
  await page.evaluate(
    () => Object.assign(media, { controlsList: 'nofullscreen noplaybackrate', disablePictureInPicture: true }).id,
  );
  await button(page, 'Settings').click();
  await item(page, 'Audio').waitFor();
  const gone = [button(page, 'Fullscreen'), button(page, 'Picture-in-picture'), item(page, 'Speed')];
  expect(await Promise.all(gone.map((control) => control.count()))).toEqual([0, 0, 0]);
});

test('with forced colours the bar is solid and the progress shows; with reduced motion nothing moves', async () => {
  const page = await open({ forcedColors: 'active', reducedMotion: 'reduce' });
  await page.evaluate(() => Object.assign(media, { currentTime: 15 }).id);
  await eventually(page, () => media.seeking).toBe(false);
  const { at } = await screenshot(page);
  const rail = slider(page, 'Seek').locator('.rail');
  const [played, ahead] = await Promise.all([0.1, 0.9].map((fraction) => pointAlong(rail, fraction)));
  const background = at(ahead[0], ahead[1] - 8);
  expect(background).toEqual([255, 255, 255]);
  expect(new Set([background, at(...played), at(...ahead)].map(String)).size).toBe(3);
  await button(page, 'Play').click();
  const durations = await page
    .getByRole('group')
    .evaluate((root) =>
      [...root.querySelectorAll('*')]
        .map((element) => getComputedStyle(element))
        .flatMap((style) => [style.transitionDuration, style.animationDuration]),
    );
  expect([...new Set(durations)]).toEqual(['0s']);
});

test('destroyed controls are gone and no longer act', async () => {
  const page = await open();
  const result = await page.evaluate(() => {
    const mute = () => media.dispatchEvent(new KeyboardEvent('keydown', { key: 'm' })) || media.muted;
    const before = mute();
    controls.destroy();
    mute();
    return [before, media.muted, controls.element.isConnected];
  });
  expect(result).toEqual([true, true, false]);
});
