// What phones need of a page that plays media without a <video>. Their APIs are imitated in Chromium.
import { expect, test } from 'vitest';
import { TRACKS, useElement } from '../element/support.js';

const { open } = useElement();

/** As in WebKit, a lock is refused until a request follows a gesture, and all are dropped when the page is hidden. */
function imitateWakeLock() {
  const locks = [];
  window.isAllowed = true;
  window.requests = 0;
  window.held = () => locks.filter(({ released }) => !released).length;
  const request = async () => {
    window.requests++;
    if (!isAllowed || document.hidden) throw new DOMException('Refused', 'NotAllowedError');
    const lock = { released: false, release: async () => void Object.assign(lock, { released: true }) };
    locks.push(lock);
    return lock;
  };
  Object.defineProperty(navigator, 'wakeLock', { value: { request } });
  window.setHidden = (hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    if (hidden) for (const lock of locks) lock.release();
    document.dispatchEvent(new Event('visibilitychange'));
  };
}

test('the screen stays on while video plays audibly, or large and in view', async () => {
  const page = await open();
  await page.evaluate(imitateWakeLock);
  const steps = await page.evaluate(async (src) => {
    const steps = {};
    const note = async (step) => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      steps[step] = held();
    };
    const change = (step, action, event, element = video) =>
      Promise.all([once(element, event), action()]).then(() => note(step));
    const audio = await create({ src }, 'canplay', 'any-audio');
    await change('sound alone', () => audio.play(), 'playing', audio);
    audio.remove();
    const video = await create({ src, loop: true, style: 'display: block; width: 32px; height: 18px' });
    await note('loaded');
    await change('playing', () => video.play(), 'playing');
    setHidden(true);
    await note('hidden');
    setHidden(false);
    await note('shown');
    await change('muted and small', () => (video.muted = true), 'volumechange');
    await change('paused', () => video.pause(), 'pause');
    video.style.cssText = 'display: block; width: 320px; height: 180px';
    await change('muted and large', () => video.play(), 'playing');
    video.style.marginTop = '2000px';
    await note('out of view');
    await change('unmuted', () => (video.muted = false), 'volumechange');
    await change('emptied', () => video.load(), 'emptied');
    return steps;
  }, TRACKS);
  const locked = ['playing', 'shown', 'muted and large', 'unmuted'];
  expect(Object.entries(steps).filter(([, count]) => count)).toEqual(locked.map((step) => [step, 1]));
});

test('a refused wake lock does not disturb playback, and is asked for again at a click', async () => {
  const page = await open();
  await page.evaluate(imitateWakeLock);
  await page.evaluate(async (src) => {
    window.isAllowed = false;
    window.video = await create({ src, loop: true, style: 'width: 32px' });
    await video.play();
    await until(() => requests && video.currentTime > 0);
    window.isAllowed = true;
  }, TRACKS);
  expect(await page.evaluate(() => held())).toBe(0);
  await page.mouse.click(300, 300);
  await expect.poll(() => page.evaluate(() => held())).toBe(1);
});

test("the audio session is one for playback while any element is heard, unless it is the page's own", async () => {
  const page = await open();
  const types = await page.evaluate(async (src) => {
    navigator.audioSession = { type: 'auto' };
    const [first, second] = await Promise.all(
      [true, false].map((muted) => create({ src, muted, loop: true }, 'canplay', 'any-audio')),
    );
    const types = [];
    const after = async (element, event, action) => {
      await Promise.all([once(element, event), action()]);
      types.push(navigator.audioSession.type);
    };
    await after(first, 'playing', () => first.play());
    await after(first, 'volumechange', () => (first.muted = false));
    await after(second, 'playing', () => second.play());
    await after(first, 'pause', () => first.pause());
    await after(second, 'pause', () => second.pause());
    navigator.audioSession.type = 'ambient';
    await after(first, 'playing', () => first.play());
    await after(first, 'pause', () => first.pause());
    return types;
  }, TRACKS);
  expect(types).toEqual(['auto', 'playback', 'playback', 'playback', 'auto', 'ambient', 'ambient']);
});
