// What is done ahead of play(), so that it does not block the page.
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

describe('in a new browser', () => {
  const session = useBrowser();

  test('an element that may be heard starts the audio process, without a request', async () => {
    const system = await session.browser.newBrowserCDPSession();
    const services = async () =>
      (await system.send('SystemInfo.getProcessInfo')).processInfo
        .map(({ type }) => type)
        .filter((type) => /audio|video/i.test(type));
    const page = await session.open('<any-video muted></any-video>');
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.evaluate(() => sleep(1000));
    expect(await services()).toEqual([]);
    await page.evaluate(() => document.body.append(document.createElement('any-video')));
    await expect.poll(services).toEqual(['audio.mojom.AudioService']);
    expect(requests).toEqual([]);
  });
});

describe('the AudioContext', () => {
  const session = useBrowser();

  function listContexts() {
    window.contexts = [];
    window.AudioContext = class extends AudioContext {
      constructor(...args) {
        super(...args);
        contexts.push(this);
      }
    };
  }

  const open = (attributes, name) =>
    session.open(`<any-video id="v" ${attributes} src="/media/files/${name}"></any-video>`, { init: listContexts });
  const states = (page) => page.evaluate(() => contexts.map(({ state }) => state));

  test('is made while a file preloads, and runs only once that plays', async () => {
    const page = await open('preload="auto" loop', 'plain.mp4');
    await page.evaluate(() => until(() => contexts.length));
    await page.evaluate(() => sleep(300));
    expect(await states(page)).toEqual(['suspended']);
    await page.evaluate(() => v.play());
    await expect.poll(() => states(page)).toEqual(['running']);
  });

  test.each([
    ['preload="metadata"', 'plain.mp4'],
    ['preload="auto" muted', 'plain.mp4'],
    ['preload="auto"', 'raw.h264'],
  ])('is not made ahead with %s for %s', async (attributes, name) => {
    const page = await open(attributes, name);
    await page.evaluate(() => until(() => v.readyState >= v.HAVE_CURRENT_DATA).then(() => sleep(1000)));
    expect(await states(page)).toEqual([]);
  });
});
