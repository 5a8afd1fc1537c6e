import { expect } from 'vitest';
import { screenshot } from '../../../../test/support/browser.js';

export const MEDIA = '/media/subtitles';

/** The fixtures are 320x180, so in this element one of their pixels is one of the page's. */
export const video = (file, inside = '', size = 'width="320" height="180"') =>
  `<any-video ${size} muted preload="auto" src="${MEDIA}/${file}">${inside}</any-video>`;

/** Runs in the page. */
export function subtitleHelpers() {
  window.media = () => document.querySelector('any-video');
  window.showFirstTrack = async () => {
    await until(() => media().readyState >= 2 || media().error);
    if (media().error) throw new Error(media().error.message);
    media().textTracks[0].mode = 'showing';
  };
  window.seek = (time) => {
    media().currentTime = time;
    return once(media(), 'seeked');
  };
}

export const seek = (page, time) => page.evaluate((to) => seek(to), time);

/** Opens `html`, and shows its video's first text track at `time`. */
export async function showing(session, html, time, options) {
  const page = await session.open(html, { init: subtitleHelpers, ...options });
  await page.evaluate(() => showFirstTrack());
  await seek(page, time);
  return page;
}

export const cuesOn = (page) => page.locator('[part~="cue"]:visible');

export const expectTexts = (page, texts) => expect.poll(() => cuesOn(page).allTextContents()).toEqual(texts);

const CHANNELS = { red: 0, blue: 2 };

/** The left, top, right and bottom of the pixels that are red or blue, to the nearest 4; null if there are none. */
export async function extentOf(page, color) {
  const { width, height, at } = await screenshot(page);
  const box = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!at(x, y).every((value, channel) => (channel === CHANNELS[color] ? value > 180 : value < 70))) continue;
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), y + 1);
    }
  }
  return box[2] ? box.map((side) => 4 * Math.round(side / 4)) : null;
}

export const expectExtent = (page, color, box) => expect.poll(() => extentOf(page, color)).toEqual(box);
