import { afterEach, beforeAll, expect } from 'vitest';
import { pageHelpers } from '../support/page-helpers.js';

/** Runs in the page. Picture n of the fixtures is flat, with red 2n. */
export function init() {
  window.colourOf = (image) => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.drawImage(image, 0, 0, 8, 8);
    return [...context.getImageData(4, 4, 1, 1).data];
  };

  /** The number of a decoded picture, from its first pixel. */
  window.numberOf = ({ pixels: { layout, planes, bitDepth } }) => {
    const [first, , third] = planes.map(({ data }) => (bitDepth > 8 ? (data[0] + 256 * data[1]) / 4 : data[0]));
    return { rgba: first, gbr: third, yuv: 1.164 * (first - 16) + 1.596 * (third - 128) }[layout] / 2;
  };

  window.readFrames = async (media, range) => {
    const frames = [];
    for await (const frame of media.videoFrames(range)) {
      frames.push({ time: frame.time, number: numberOf(frame) });
      frame.close();
    }
    return frames;
  };

  window.readSound = async (media, range) => {
    const samples = [];
    for await (const { channels } of media.audioChunks(range)) for (const sample of channels[0]) samples.push(sample);
    return Float32Array.from(samples);
  };

  window.failureOf = (pending) =>
    pending.then(
      () => 'no failure',
      (error) => ({
        name: error.name,
        code: error instanceof AnyVideo.AnyVideoError && error.code,
        message: error.message,
      }),
    );
}

/** The addresses that a page and its workers ask for from now on. */
export function requestsOf(page) {
  const urls = [];
  page.on('request', (request) => urls.push(request.url()));
  return urls;
}

/** One page for several tests, which saves compiling the modules again. */
export function useSharedPage(browser) {
  const uncaught = [];
  let page;
  beforeAll(async () => {
    page = await browser.browser.newPage({ viewport: { width: 64, height: 48 } });
    page.on('pageerror', (error) => uncaught.push(String(error)));
    for (const script of [pageHelpers, init]) await page.addInitScript(script);
    await page.goto(`${browser.origin}/page?html=`);
  });
  afterEach(() => expect(uncaught.splice(0)).toEqual([]));
  return async (html = '') => {
    await page.evaluate((html) => {
      document.body.innerHTML = html;
    }, html);
    return page;
  };
}
