// What the widget's tests share. In every page, `media` is the element under test.
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { screenshot } from '../support/browser.js';

export const CLIP = '/media/widget/tracks.webm';
export const SONG = '/media/widget/song.mp3';
export const TRACKS = `
  <track kind="subtitles" srclang="en" src="/media/widget/en.vtt">
  <track kind="subtitles" srclang="de" label="Deutsch" src="/media/widget/de.vtt">
  <track kind="chapters" src="/media/widget/chapters.vtt">`;

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const slider = (page, name) => page.getByRole('slider', { name, exact: true });
export const item = (page, name) => page.getByRole('menuitem', { name });
export const choice = (page, name) => page.getByRole('menuitemradio', { name, exact: true });
export const part = (page, name) => page.locator(`[part~="${name}"]`);

/** Asserts on what `read` gives in the page, as soon as it holds. */
export const eventually = (page, read) => expect.poll(() => page.evaluate(read));

export const ready = (page) => page.evaluate(() => until(() => media.error || media.readyState >= 2));

export const seek = (page, time) =>
  page.evaluate((time) => {
    media.currentTime = time;
    return once(media, 'seeked').then(() => {});
  }, time);

export async function pointAlong(locator, fraction) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width * fraction, y + height / 2];
}

/** Presses Tab until the control has the focus, which proves that the keyboard reaches it. */
export async function tabTo(page, locator) {
  for (let presses = 0; presses < 25; presses++) {
    if (await locator.evaluate((element) => element.matches(':focus'))) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reached ${locator}`);
}

const COLOURS = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];

export const colourName = ([red, green, blue]) => COLOURS[4 * (red > 127) + 2 * (green > 127) + (blue > 127)];

/** Off centre, where no button covers it. */
export async function colourOf(locator) {
  const { at, width, height } = await screenshot(locator);
  return colourName(at(width * 0.38, height * 0.2));
}

export async function axeViolations(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  return page.evaluate(async () => {
    const fades = (root) => root.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1);
    const roots = (root) => [
      root,
      ...[...root.querySelectorAll('*')].flatMap((e) => (e.shadowRoot ? roots(e.shadowRoot) : [])),
    ];
    // Contrast is judged on the finished look.
    for (const fade of roots(document).flatMap(fades)) fade.finish();
    const { violations } = await axe.run({ preload: false, rules: { 'target-size': { enabled: true } } });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  });
}
