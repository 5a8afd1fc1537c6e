import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { colourOf, eventually, SONG } from './support.js';

const session = useBrowser();

/** No script can press a media key, so this keeps what the browser is given, to call as the browser would. */
function recordSession() {
  window.handlers = {};
  const { setActionHandler, setPositionState } = MediaSession.prototype;
  MediaSession.prototype.setActionHandler = function (action, handler) {
    setActionHandler.call(this, action, handler);
    handlers[action] = handler;
  };
  MediaSession.prototype.setPositionState = function (state) {
    setPositionState.call(this, state);
    window.position = state;
  };
  const { play } = HTMLMediaElement.prototype;
  HTMLMediaElement.prototype.play = function () {
    window.nativePlayer = this;
    return play.call(this);
  };
}

const open = (tag = 'any-audio') =>
  session.open(`<${tag} id="media" preload="auto" src="${SONG}"></${tag}>`, { init: recordSession });

test("a playing song gives the session its tags, cover and position, and obeys the session's actions", async () => {
  const page = await open();
  await page.evaluate(() => media.play().then(() => until(() => navigator.mediaSession.metadata)));
  const metadata = await page.evaluate(async () => {
    const { title, artist, album, artwork } = navigator.mediaSession.metadata;
    const { width } = await createImageBitmap(await (await fetch(artwork[0].src)).blob());
    return { title, artist, album, width };
  });
  expect(metadata).toEqual({ title: 'Tone', artist: 'Oscillator', album: 'Fixtures', width: 64 });

  await page.evaluate(() => {
    handlers.pause({});
    handlers.seekto({ seekTime: 12 });
    handlers.seekforward({});
    handlers.seekbackward({ seekOffset: 2 });
  });
  await eventually(page, () => position).toEqual({ duration: expect.closeTo(30, 0), playbackRate: 1, position: 20 });
  await page.evaluate(() => handlers.play({}));
  await eventually(page, () => media.currentTime).toBeGreaterThan(20);

  // What the system does when headphones are unplugged.
  await page.evaluate(() => until(() => nativePlayer.currentTime > 0).then(() => nativePlayer.pause()));
  await eventually(page, () => media.paused).toBe(true);

  await page.evaluate(() => {
    media.removeAttribute('src');
    media.load();
  });
  await eventually(page, () => [navigator.mediaSession.metadata, handlers.play]).toEqual([null, null]);
});

test("the page's own handlers and position are left alone", async () => {
  const page = await open();
  const kept = await page.evaluate(async () => {
    const own = () => {};
    navigator.mediaSession.setActionHandler('pause', own);
    navigator.mediaSession.setPositionState({ duration: 99 });
    await media.play();
    await until(() => handlers.play);
    const read = () => [handlers.pause === own, position.duration];
    const during = read();
    media.load();
    await until(() => !handlers.play);
    return [during, read()];
  });
  expect(kept).toEqual(Array(2).fill([true, 99]));
});

test('a page with metadata of its own keeps it, and gets only the position', async () => {
  const page = await open();
  const state = await page.evaluate(async () => {
    navigator.mediaSession.metadata = new MediaMetadata({ title: 'Own' });
    await media.play();
    await until(() => window.position);
    media.load();
    await until(() => !position);
    return [navigator.mediaSession.metadata.title, Object.keys(handlers)];
  });
  expect(state).toEqual(['Own', []]);
});

test('a muted element takes the session only once it is heard', async () => {
  const page = await open();
  await page.evaluate(() => Object.assign(media, { muted: true }).play());
  await eventually(page, () => media.currentTime).toBeGreaterThan(0.5);
  expect(await page.evaluate(() => navigator.mediaSession.metadata)).toBe(null);
  await page.evaluate(() => Object.assign(media, { muted: false }).id);
  await eventually(page, () => navigator.mediaSession.metadata?.title).toBe('Tone');
});

test("a video element shows a song's cover, until the song goes", async () => {
  const page = await open('any-video');
  await expect.poll(() => colourOf(page.locator('#media'))).toBe('magenta');
  await page.evaluate(() => {
    media.removeAttribute('src');
    media.load();
  });
  await expect.poll(() => colourOf(page.locator('#media'))).toBe('white');
});
