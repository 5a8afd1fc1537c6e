import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../../../scripts/bundle.mjs';
import { ISOLATION, serve } from '../../../../scripts/static-server.mjs';
import { FIXTURES, useBrowser } from '../../../../test/support/browser.js';
import { element, MIB } from '../../../wasm-decoder/test/demux/made-up-files.js';
import {
  cuesOn,
  expectExtent,
  expectTexts,
  extentOf,
  MEDIA,
  seek,
  showing,
  subtitleHelpers,
  video,
} from './support.js';

/** Five letters of the attached font, which are solid squares. */
const BLOCKS = [40, 120, 140, 140];

let cdn;
beforeAll(async () => {
  const headers = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };
  cdn = await serve({ '/': path.join(root, 'dist') }, { headers });
});
afterAll(() => cdn.close());

const strictPage = (extraHeaders) => (_request, response) => {
  const policy = `default-src 'none'; script-src ${cdn.origin} 'wasm-unsafe-eval'; worker-src blob: ${cdn.origin}; connect-src 'self' ${cdn.origin}; require-trusted-types-for 'script'`;
  response
    .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy, ...extraHeaders })
    .end(`<!doctype html><script type="module" src="${cdn.origin}/anyvideo.js"></script>${video('ass.mkv')}`);
};

/** ass.mkv with so much attached that its font is not read at first. Its index no longer fits, and is unlisted. */
function withLargeAttachments() {
  const file = fs.readFileSync(path.join(FIXTURES, 'subtitles/ass.mkv'));
  const find = (id, from) => file.indexOf(id, from, 'hex');
  file.write('01ffffffffffffff', find('18538067') + 4, 'hex');
  file.write('1c53bb6c', find('1c53bb6b'), 'hex');
  const start = find('1941a469', find('1941a469') + 1);
  const sizeLength = Math.clz32(file[start + 4]) - 23;
  const body = start + 4 + sizeLength;
  const end = body + (file.readUInt16BE(body - 2) & (sizeLength === 2 ? 0x3fff : 0xffff));
  const attachments = element(0x1941a469, file.subarray(body, end), element(0xec, Buffer.alloc(MIB)));
  return Buffer.concat([file.subarray(0, start), ...attachments, file.subarray(end)]);
}

const session = useBrowser({
  routes: {
    '/strict': strictPage({}),
    '/isolated': strictPage(ISOLATION),
    '/utf16.ass': (_request, response) =>
      response.end(Buffer.from(`\ufeff${fs.readFileSync(path.join(FIXTURES, 'subtitles/blocks.ass'))}`, 'utf16le')),
  },
});

test('libass draws an embedded track with its attached font, after seeks and on resize', async () => {
  const page = await showing(session, video('ass.mkv'), 2);
  await expectExtent(page, 'red', BLOCKS);
  await expectTexts(page, []);
  await seek(page, 44);
  await expectExtent(page, 'blue', [80, 20, 180, 40]);
  await seek(page, 46);
  await expectExtent(page, 'blue', [120, 20, 220, 40]);
  await page.evaluate(() => Object.assign(media(), { width: 640, height: 360 }).width);
  await expectExtent(page, 'blue', [240, 40, 440, 80]);
  await seek(page, 50);
  await expectExtent(page, 'blue', null);
});

test('a font among large attachments is read when the track is drawn', async () => {
  const page = await showing(session, video('ass.mkv'), 2);
  await page.evaluate(async (base64) => {
    const file = new Blob([Uint8Array.fromBase64(base64)]);
    window.fontCount = await AnyVideo.openMedia(file).then(
      ({ info }) => info.fonts[0].data.length && info.fonts.length,
    );
    media().srcObject = file;
    await once(media(), 'loadeddata');
    media().textTracks[0].mode = 'showing';
  }, withLargeAttachments().toString('base64'));
  await seek(page, 2);
  await expectExtent(page, 'red', BLOCKS);
  expect(await page.evaluate(() => fontCount)).toBe(1);
});

test('in a very large element libass paints no more than its limit, and the result is scaled up', async () => {
  const page = await showing(session, video('ass.mkv', '', 'width="5120" height="2880"'), 2);
  const canvas = page.locator('[exportparts] canvas');
  // The blocks are 100 of the script's 320 units wide, and libass pads its bitmaps.
  const widths = () => canvas.evaluate(({ width, offsetWidth }) => [(width / 100) * 320, offsetWidth / width]);
  await expect.poll(widths).toEqual([expect.closeTo(2560, -2.5), expect.closeTo(2, 2)]);
});

test('an event moves in playback', async () => {
  const page = await showing(session, video('ass.mkv'), 40);
  await expectExtent(page, 'blue', [0, 20, 100, 40]);
  const places = await page.evaluate(async () => {
    const layer = [...media().shadowRoot.querySelectorAll('*')].find((node) => node.hasAttribute('exportparts'));
    const seen = new Set();
    await media().play();
    await until(() => seen.add(layer.shadowRoot.querySelector('canvas')?.style.left).size > 8 || media().ended);
    return seen.size;
  });
  expect(places).toBeGreaterThan(8);
});

test('a <track> file is drawn with the fallback font, and a cue that it cannot spell as plain text', async () => {
  const page = await showing(session, video('grey.mp4', '<track src="/utf16.ass">'), 2);
  await expect.poll(async () => (await extentOf(page, 'red'))?.[0]).toBe(40);
  expect((await extentOf(page, 'red'))[2]).toBeLessThan(100);
  await seek(page, 21);
  await expectTexts(page, ['字幕']);
  await expectExtent(page, 'red', null);
});

test('a cue that a script rewrites shows its new text', async () => {
  const page = await showing(session, video('ass.mkv'), 2);
  await expectExtent(page, 'red', BLOCKS);
  await page.evaluate(() => Object.assign(media().textTracks[0].cues[0], { text: 'Changed' }).text);
  await expectTexts(page, ['Changed']);
  await expectExtent(page, 'red', null);
});

test('without libass the words still show, and the console says why', async () => {
  const page = await session.open(video('grey.mp4', `<track src="${MEDIA}/blocks.ass">`), { init: subtitleHelpers });
  await page.route('**/anyvideo-libass.wasm', (route) => route.fulfill({ status: 404 }));
  const warning = page.waitForEvent('console', (message) => message.text().includes('plain text'));
  await page.evaluate(() => showFirstTrack());
  await seek(page, 2);
  expect((await warning).text()).toContain('anyvideo-libass.wasm');
  expect(await cuesOn(page).textContent()).toBe('First');
});

test.each(['/strict', '/isolated'])(
  'libass works from another origin under a strict policy, on %s',
  async (address) => {
    const page = await session.open('', { init: subtitleHelpers });
    await page.goto(session.origin + address);
    await page.evaluate(() => showFirstTrack());
    await seek(page, 2);
    // The policy forbids the style that takes the page's margin away.
    await expectExtent(
      page,
      'red',
      BLOCKS.map((side) => side + 8),
    );
  },
);
