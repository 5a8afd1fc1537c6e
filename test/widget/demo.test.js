import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveDemo } from '../../scripts/serve-demo.mjs';
import { serve } from '../../scripts/static-server.mjs';
import { FIXTURES, screenshot, useBrowser } from '../support/browser.js';
import { axeViolations, button, eventually, pointAlong, slider } from './support.js';

const session = useBrowser();
const fixture = (name) => path.join(FIXTURES, 'widget', name);
const servers = {};

beforeAll(async () => {
  const routes = { '/clip.webm': fixture('tracks.webm') };
  servers.demo = await serveDemo({ port: 0, routes });
  servers.cors = await serve(routes, { headers: { 'access-control-allow-origin': '*' } });
  servers.plain = await serve(routes);
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

async function open(query = '') {
  const page = await session.open('', { viewport: { width: 480, height: 900 } });
  await page.goto(`${servers.demo.origin}/${query}`);
  return page;
}

const panel = (page) => expect.poll(() => page.getByRole('complementary').innerText());
const playing = (page, duration) =>
  eventually(page, () => player.currentTime > 0 && Math.round(player.duration)).toBe(duration);

test('the demo plays and seeks its sample, and reports on it', async () => {
  const page = await open();
  await eventually(page, () => [crossOriginIsolated, player.readyState >= 2]).toEqual([true, true]);
  await panel(page).toMatch(/Matroska.*HEVC video.*(WebAssembly|WebCodecs).*AC-3 audio.*SubRip/s);
  const refused = await page.evaluate(() => {
    const video = Object.assign(document.createElement('video'), { preload: 'auto', src: player.src });
    return once(video, 'loadeddata').then(
      () => false,
      () => true,
    );
  });
  await panel(page).toContain("This browser's own <video>");
  expect((await page.locator('#verdict').textContent()).includes('refuses')).toBe(refused);
  expect(await axeViolations(page)).toEqual([]);

  // The sky turns from red to blue.
  const skyIsRed = async () => {
    const [red, , blue] = (await screenshot(page.locator('#player'))).at(60, 40);
    return red > blue;
  };
  expect(await skyIsRed()).toBe(true);
  await button(page, 'Start video').click();
  await playing(page, 18);
  await panel(page).toMatch(/\d+ of [1-9]/);
  await panel(page).toMatch(
    /Audio decoding\n[1-9]\d* frames, [\d.]+ ms each\nThe browser.*Read\n[\d.]+ MB.*Retries\n0/s,
  );
  await page.evaluate(() => player.pause());
  await page.mouse.click(...(await pointAlong(slider(page, 'Seek'), 0.9)));
  await page.getByText('Now drop in a file of your own.').waitFor();
  await expect.poll(skyIsRed).toBe(false);
});

test('?src= opens a URL, and switching the decoder keeps the position', async () => {
  const page = await open('?src=/clip.webm');
  await playing(page, 60);
  await panel(page).toMatch(/clip\.webm.*can open it too.*VP9 video[^\n]*\n[^\n]*\nWebCodecs/s);
  await page.evaluate(() => Object.assign(player, { currentTime: 30 }).pause());
  await page.getByRole('radio', { name: 'WebAssembly' }).check();
  await panel(page).toMatch(/VP9 video[^\n]*\n[^\n]*\nWebAssembly/);
  expect(await page.evaluate(() => player.currentTime)).toBe(30);
});

test('a file can be picked or dropped, and its text stays text', async () => {
  const page = await open();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open a file').click()]);
  await chooser.setFiles([fixture('tracks.webm'), fixture('de.vtt')]);
  await playing(page, 60);
  await page.getByText('Hallo').waitFor();

  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], '<b>dropped.mkv'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [...fs.readFileSync(fixture('markup.mkv'))],
  );
  await playing(page, 4);
  await panel(page).toMatch(/<b>dropped\.mkv.*<img\/src\/onerror=alert\(1\)>/s);
  expect(await page.locator('main :is(img, b)').count()).toBe(0);
});

test.each(['cors', 'plain'])('a URL on another origin (%s) plays in the isolated page', async (server) => {
  const page = await open();
  await page.getByRole('textbox', { name: 'URL of a media file' }).fill(`${servers[server].origin}/clip.webm`);
  await button(page, 'Open URL').click();
  await playing(page, 60);
});

test('the editor page draws a filmstrip and a waveform, and saves a trimmed copy', async () => {
  const page = await open('toolkit.html');
  const lastColumnIsDrawn = (name) =>
    page
      .getByRole('img', { name })
      .evaluate((canvas) => canvas.getContext('2d').getImageData(1200, 35, 1, 2).data.some(Boolean));
  for (const name of ['Filmstrip', 'Waveform']) await expect.poll(() => lastColumnIsDrawn(name)).toBe(true);
  await slider(page, /^Start/).fill('2');
  await slider(page, /^End/).fill('3');
  expect(await axeViolations(page)).toEqual([]);
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Trim and save').click()]);
  expect(download.suggestedFilename()).toBe('sample-trimmed.mp4');
  const duration = await page.evaluate(
    async (bytes) => {
      const video = Object.assign(document.createElement('video'), {
        src: URL.createObjectURL(new Blob([new Uint8Array(bytes)])),
      });
      await once(video, 'loadeddata');
      return video.videoWidth && video.duration;
    },
    [...fs.readFileSync(await download.path())],
  );
  expect(duration).toBeCloseTo(1, 1);
});

test("the demo also plays its sample in the browser's own element", async () => {
  const page = await open();
  await page.getByRole('link', { name: 'own <video>' }).click();
  await panel(page).toMatch(/Picture\s+(Copied|Decoded and encoded)\s+Sound\s+Decoded and encoded/i);
  await page.evaluate(() => player.play());
  await eventually(page, () => player.localName === 'video' && player.currentTime > 0).toBe(true);
});

test('a listed key works before any click, subtitles wait for their film, and a new decoder keeps the tracks', async () => {
  const page = await open();
  await button(page, 'Start video').waitFor();
  await page.keyboard.press('m');
  await eventually(page, () => player.muted).toBe(true);

  const microDvd = { name: 'film.sub', mimeType: 'text/plain', buffer: Buffer.from('{1}{1}25\n{0}{9000}Waiting\n') };
  await page.locator('#file').setInputFiles(microDvd);
  await eventually(page, () => player.textTracks[0]?.label).toBe('film.sub');
  await panel(page).toContain('sample.mkv');
  await page.locator('#file').setInputFiles(fixture('languages.mkv'));
  await panel(page).toMatch(/languages\.mkv.*Matroska/s);
  await page.getByText('Waiting').waitFor();

  const chosen = () => [[...player.audioTracks].map((t) => t.enabled), [...player.textTracks].map((t) => t.mode)];
  await page.evaluate(() => {
    player.pause();
    for (const [index, track] of [...player.audioTracks].entries()) track.enabled = index === 1;
    for (const [index, track] of [...player.textTracks].entries()) track.mode = index === 2 ? 'showing' : 'disabled';
    window.reloaded = once(player, 'emptied')
      .then(() => until(() => player.readyState >= 2))
      .then(() => {});
  });
  const before = await page.evaluate(chosen);
  await page.getByRole('radio', { name: 'WebAssembly' }).check();
  await page.evaluate(() => reloaded);
  expect(await page.evaluate(chosen)).toEqual(before);
});
