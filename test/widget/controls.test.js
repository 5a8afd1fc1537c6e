import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { controlCases, opener } from './control-cases.js';
import { button, CLIP, choice, eventually, item, part, ready, seek, slider } from './support.js';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";

const session = useBrowser({
  launch: { args: ['--js-flags=--expose-gc'] },
  routes: {
    '/strict': (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY })
        .end('<!doctype html><script src="/dist/anyvideo.iife.js"></script><any-video id="media"></any-video>'),
  },
});

const open = opener(
  session,
  (kind, attributes, size, children) =>
    `<any-${kind} controls ${attributes} style="display:block;${size}">${children}</any-${kind}>`,
);

controlCases(open);

test('the controls load only for the attribute, go with it, and take the focus for the element', async () => {
  const page = await session.open(`<any-video id="media" preload="auto" src="${CLIP}"></any-video>`);
  const fetched = () => performance.getEntriesByType('resource').some(({ name }) => name.includes('controls'));
  await ready(page);
  expect(await page.evaluate(fetched)).toBe(false);
  await page.evaluate(() => media.toggleAttribute('controls'));
  await button(page, 'Play').waitFor();
  expect(await page.evaluate(fetched)).toBe(true);
  await page.evaluate(() => media.focus());
  await page.keyboard.press('ArrowRight');
  expect(await page.evaluate(() => media.currentTime)).toBe(5);
  await page.evaluate(() => media.toggleAttribute('controls'));
  expect(await page.getByRole('button').count()).toBe(0);
});

test("the page's custom properties, ::part rules and strings reach the controls", async () => {
  const page = await open();
  await page.addStyleTag({
    content: 'any-video { --anyvideo-accent: rgb(1, 2, 3) } any-video::part(mute-button) { color: rgb(4, 5, 6) }',
  });
  await page.evaluate(() => {
    media.controlStrings = { locale: 'de', play: '<b>Abspielen</b>', position: '{time} von {duration}' };
  });
  await button(page, '<b>Abspielen</b>').waitFor();
  expect(await slider(page, 'Seek').getAttribute('aria-valuetext')).toContain('0 Sekunden von 1 Minute');
  expect(await part(page, 'played').evaluate((fill) => getComputedStyle(fill).backgroundColor)).toBe('rgb(1, 2, 3)');
  expect(await button(page, 'Mute').evaluate((mute) => getComputedStyle(mute).color)).toBe('rgb(4, 5, 6)');
  await expect(page.evaluate(() => Object.assign(media, { controlStrings: { locale: '?' } }).id)).rejects.toThrow(
    'RangeError',
  );
});

test('subtitles stay above the bar while it shows, and drop when it hides', async () => {
  const page = await open();
  await page.evaluate(() => {
    media.textTracks[0].mode = 'showing';
  });
  await page.evaluate(() => media.play().then(() => media.pause()));
  const { y: barTop } = await part(page, 'bar').boundingBox();
  const cueBottom = async () => {
    const { y, height } = await page.getByText('Hello').boundingBox();
    return y + height;
  };
  await expect.poll(cueBottom).toBeLessThanOrEqual(barTop + 1);
  await page.evaluate(() => media.play());
  await expect.poll(cueBottom).toBeGreaterThan(barTop + 20);
});

test('the large play button leaves three lines of subtitles uncovered', async () => {
  const page = await open();
  await page.evaluate(() => {
    const track = Object.assign(media.addTextTrack('subtitles'), { mode: 'showing' });
    track.addCue(new VTTCue(0, 9, 'One\ntwo\nthree'));
  });
  const start = button(page, 'Start video');
  await start.waitFor();
  await seek(page, 1);
  for (const width of [240, 320, 480]) {
    await page.evaluate((width) => (media.style.cssText = `width:${width}px;height:${(width * 9) / 16}px`), width);
    await expect.poll(() => start.count()).toBe(0);
  }
  await page.evaluate(() => (media.style.cssText = 'width:640px;height:360px'));
  const clearance = async () => {
    const [{ y, height }, cue] = [await start.boundingBox(), await part(page, 'cue-box').boundingBox()];
    return cue.y - y - height;
  };
  await expect.poll(clearance).toBeGreaterThanOrEqual(-2);
});

test('the controls keep their look and their menu when the element moves to another document', async () => {
  const page = await open();
  await page.evaluate(() => {
    const frame = Object.assign(document.createElement('iframe'), { width: 600, height: 360 });
    document.body.prepend(frame);
    frame.contentDocument.body.append(media);
  });
  const frame = page.frameLocator('iframe');
  await expect.poll(() => part(frame, 'bar').evaluate((bar) => getComputedStyle(bar).position)).toBe('absolute');
  await button(frame, 'Settings').click();
  await item(frame, 'Speed').waitFor();
  await page.mouse.click(590, 350);
  await expect.poll(() => frame.getByRole('menu').count()).toBe(0);
});

test("a file's titles and labels stay text", async () => {
  const MARKUP = '<img/src/onerror=alert(1)>';
  const page = await open({ src: '/media/widget/markup.mkv' });
  await page.evaluate(() => media.replaceChildren());
  await expect.poll(() => part(page, 'chapter').textContent()).toBe(MARKUP);
  await slider(page, 'Seek').hover();
  expect(await part(page, 'preview').textContent()).toContain(MARKUP);
  await button(page, 'Subtitles').click();
  await choice(page, MARKUP).click();
  await page.keyboard.press('c');
  await button(page, 'Settings').click();
  expect(await item(page, 'Audio').textContent()).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
});

test('the controls break no rule of a strict Content-Security-Policy', async () => {
  const page = await session.open();
  await page.goto(`${session.origin}/strict`);
  await page.evaluate((src) => {
    window.violations = [];
    document.addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective));
    Object.assign(media, { controls: true, width: 560, src });
  }, CLIP);
  await button(page, 'Play').click();
  await button(page, 'Settings').click();
  await eventually(page, () => media.currentTime > 0 && !!navigator.mediaSession.metadata).toBe(true);
  expect(await part(page, 'bar').evaluate((bar) => getComputedStyle(bar).position)).toBe('absolute');
  expect(await page.evaluate(() => violations)).toEqual([]);
});

test('an element that has played with controls is collected once it is removed', async () => {
  const page = await session.open();
  await page.evaluate(async (src) => {
    const video = Object.assign(document.createElement('any-video'), { controls: true, src });
    document.body.append(video);
    await video.play();
    await until(() => navigator.mediaSession.metadata && video.shadowRoot.querySelector('.anyvideo-controls'));
    video.remove();
    await once(video, 'pause');
    window.reference = new WeakRef(video);
  }, CLIP);
  await eventually(page, () => gc({ type: 'major', execution: 'async' }).then(() => !reference.deref())).toBe(true);
});
