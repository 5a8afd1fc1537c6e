import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { expectExtent, subtitleHelpers, video } from '../../packages/subtitles/test/browser/support.js';
import { root } from '../../scripts/bundle.mjs';
import { ISOLATION, serve } from '../../scripts/static-server.mjs';
import { attachHelpers, ONE_LOAD } from '../attach/support.js';
import { FIXTURES, screenshot } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';
import { pageHelpers } from '../support/page-helpers.js';
import { HEVC_AC3, playThrough } from '../support/play-through.js';
import { startDisplay, startFirefox, startWebKit } from './drivers.js';

const HELPERS = `${[pageHelpers, decodingHelpers, subtitleHelpers, attachHelpers].map((helpers) => `(${helpers})();`).join('')}
  window.countInside = (selector, { shadowRoot } = media()) =>
    [...(shadowRoot?.querySelectorAll('*') ?? [])].reduce((sum, node) => sum + node.matches(selector) + countInside(selector, node), 0);
  window.uncaught = [];
  addEventListener('error', ({ message }) => uncaught.push(message));
  addEventListener('unhandledrejection', ({ reason }) => uncaught.push(String(reason)));`;

let display;
let site;
let cdn;

function sendPage(_request, response, { searchParams }) {
  const { html, from, headers } = JSON.parse(searchParams.get('page'));
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...headers });
  response.end(`<!doctype html><script src="/helpers.js"></script><script src="${from}/dist/anyvideo.iife.js"></script>
    <link rel="stylesheet" href="/style.css">${html}<button id="gesture">Go</button>`);
}

beforeAll(async () => {
  const text = (type, body) => (_request, response) => response.writeHead(200, { 'content-type': type }).end(body);
  const dist = { '/dist/': path.join(root, 'dist') };
  display = await startDisplay();
  cdn = await serve(dist, { headers: { 'access-control-allow-origin': '*' } });
  site = await serve(
    {
      ...dist,
      '/media/': FIXTURES,
      '/page': sendPage,
      '/helpers.js': text('text/javascript', HELPERS),
      '/style.css': text('text/css', 'body { margin: 0 }'),
    },
    { headers: ISOLATION },
  );
});

afterAll(() => Promise.all([display, site, cdn].map((part) => part?.close())));

describe.each([
  ['Firefox', startFirefox],
  ['WebKitGTK', startWebKit],
])('%s', (engine, start) => {
  let page;
  beforeAll(async () => {
    page = await start(display.env);
    console.info(page.version);
  });
  afterEach(async () => expect(await page.evaluate(() => uncaught)).toEqual([]));
  afterAll(() => page?.close());

  async function open(html = '', { from = '', headers } = {}) {
    const policy = {
      'cross-origin-embedder-policy': 'unsafe-none',
      'cross-origin-opener-policy': 'unsafe-none',
      ...headers,
    };
    await page.goto(
      `${site.origin}/page?${new URLSearchParams({ page: JSON.stringify({ html, from, headers: policy }) })}`,
    );
    await page.click('#gesture');
  }

  // Without a sound device, an AudioContext may never start in these browsers.
  const play = (name, decoder) => page.evaluate(playThrough, { src: `/media/files/${name}`, decoder, listen: false });

  test('plays HEVC and AC-3 under a strict policy', async () => {
    const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
    await open('', { headers: { 'content-security-policy': policy } });
    expect(await play('hevc-ac3.mkv', 'wasm')).toEqual(HEVC_AC3);
  });

  test('plays with its script on another origin', async () => {
    await open('', { from: cdn.origin });
    expect(await play('hevc-ac3.mkv', 'wasm')).toEqual(HEVC_AC3);
  });

  test.each(['hevc-ac3.mkv', 'plain.mp4'])('plays %s with the decoders that it prefers', async (name) => {
    await open();
    const { lastFrame } = await play(name, 'auto');
    // Browsers differ a little in how they convert a VideoFrame's colours.
    expect(Math.abs(lastFrame - 39)).toBeLessThanOrEqual(1);
  });

  test('shows the exact frame after each seek, and its controls', async () => {
    await open(
      '<any-video width="320" controls decoder="wasm" preload="auto" src="/media/files/open-gop.mpg"></any-video>',
    );
    await page.evaluate(() => until(() => media().readyState >= 2));
    for (const number of [27, 9, 38]) {
      await page.evaluate((time) => seek(time).then(() => {}), (number + 0.5) / 10);
      const shown = async () => Math.round(((await screenshot(page)).at(20, 20)[1] * 219) / 255 / 2);
      await expect.poll(shown).toBe(number);
    }
    await page.evaluate(() => until(() => countInside('[role="slider"]')));
  });

  // Where there is no SharedArrayBuffer even then, as in WebKitGTK, one thread does the work.
  test('decodes every frame and sample on an isolated page, with threads', async () => {
    await open('', { headers: ISOLATION });
    const decoded = await page.evaluate(() =>
      withMedia('/media/files/hevc-ac3.mkv', { decoder: 'wasm', threads: 2 }, async (media) => ({
        isolated: crossOriginIsolated,
        frames: (await framesOf(media)).map(({ number }) => number),
        seconds: (await soundOf(media)).samples / 48000,
      })),
    );
    expect(decoded).toEqual({ isolated: true, frames: range(0, 40), seconds: expect.closeTo(4, 1) });
  });

  test('draws ASS subtitles', async () => {
    await open(video('ass.mkv'));
    await page.evaluate(() =>
      showFirstTrack()
        .then(() => seek(2))
        .then(() => {}),
    );
    await expectExtent(page, 'red', [40, 120, 140, 140]);
  });

  test('shows text subtitles', async () => {
    await open(video('srt.mkv'));
    await page.evaluate(() =>
      showFirstTrack()
        .then(() => seek(2))
        .then(() => {}),
    );
    const cues = () => page.evaluate(() => [media().textTracks[0].activeCues.length, countInside('[part~="cue"]')]);
    await expect.poll(cues).toEqual([1, 1]);
  });

  test('plays through its MediaSource', async () => {
    await open('<any-video decoder="wasm" muted></any-video>');
    const played = await page.evaluate(async () => {
      AnyVideo.installMediaSource();
      const source = new MediaSource();
      media().src = URL.createObjectURL(source);
      await once(source, 'sourceopen');
      const buffer = source.addSourceBuffer('video/mp4; codecs="hvc1.1.6.L30.90,ec-3"');
      buffer.appendBuffer(await (await fetch('/media/streams/hevc-eac3.mp4')).arrayBuffer());
      await once(buffer, 'updateend');
      source.endOfStream();
      await Promise.all([once(media(), 'ended'), media().play()]);
      return [Math.round(media().currentTime), media().getVideoPlaybackQuality().totalVideoFrames > 0];
    });
    expect(played).toEqual([2, true]);
  });

  test.runIf(engine === 'Firefox').each([
    ['h264-aac.mp4', 'native native'],
    ['h264-aac.flv', 'remux remux'],
    ['h264-ac3.mkv', 'remux transcode'],
    ['h264-ac3.mp4', 'remux transcode'],
  ])('an attached <video> plays and seeks %s as one load, by the routes %s', async (name, routes) => {
    await open('<video id="v" loop></video>');
    const seen = await page.evaluate((name) => watch(name), name);
    expect({ ...seen, events: seen.events.toSorted() }).toEqual({ routes, duration: 4, events: ONE_LOAD.toSorted() });
    expect(await page.evaluate(() => v.mozHasAudio)).toBe(true);
  });

  test('names the cause when a file is missing', async () => {
    await open();
    await expect(play('absent.mkv')).rejects.toThrow('404');
  });
});
