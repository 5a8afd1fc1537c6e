import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { requestedRange } from '../../scripts/static-server.mjs';
import { FIXTURES } from '../support/browser.js';
import { TRACKS, useElement } from './support.js';

const BYTES_A_SECOND = 48_000 * 4;
const WAV_SIZE = 44 + 3600 * BYTES_A_SECOND;
let wavRequests = 0;

/** An hour of silent stereo WAV, made as it is read. */
function sendWav(request, response) {
  wavRequests++;
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  const fields = { 4: WAV_SIZE - 8, 16: 16, 20: 0x2_0001, 24: 48_000, 28: BYTES_A_SECOND, 32: 0x10_0004 };
  for (const [offset, value] of Object.entries({ ...fields, 40: WAV_SIZE - 44 })) header.writeUInt32LE(value, +offset);
  const { start, end } = requestedRange(request, WAV_SIZE) ?? { start: 0, end: WAV_SIZE - 1 };
  response.writeHead(206, { 'content-range': `bytes ${start}-${end}/${WAV_SIZE}`, 'content-length': end - start + 1 });
  function* chunks() {
    for (let at = start; at <= end; at += 2 ** 16) {
      const chunk = Buffer.alloc(Math.min(2 ** 16, end + 1 - at));
      if (at < header.length) header.copy(chunk, 0, at);
      yield chunk;
    }
  }
  Readable.from(chunks()).pipe(response);
}

const tracksFile = fs.readFileSync(path.join(FIXTURES, 'element/tracks.mkv'));
const held = [];

/** Sends half of the file, without ranges, and leaves the rest to the test. */
function sendHalf(_request, response) {
  const half = tracksFile.length >> 1;
  response.writeHead(200, { 'content-length': tracksFile.length }).write(tracksFile.subarray(0, half));
  held.push(() => response.end(tracksFile.subarray(half)));
}
function sendRest() {
  for (const finish of held.splice(0)) finish();
}

const { open, run } = useElement({
  routes: {
    '/hour.wav': sendWav,
    '/half.mkv': sendHalf,
    '/junk': (_, response) => response.end('This is not media. '.repeat(1000)),
  },
});

test('preload limits what is fetched', async () => {
  const page = await open();
  await page.evaluate(async () => {
    window.audio = await create({ preload: 'none', src: '/hour.wav' }, 'suspend', 'any-audio');
    // By the time that another file has loaded, a request would have been made.
    await create({ src: '/media/element/longer-sound.mp4' });
  });
  expect(wavRequests).toBe(0);
  const secondsHeldWith = (preload) =>
    page.evaluate(async (preload) => {
      const before = audio.buffered.length && audio.buffered.end(0);
      audio.preload = preload;
      await until(() => audio.readyState > 1 && audio.networkState === 1 && audio.buffered.end(0) > before);
      return audio.buffered.end(0);
    }, preload);
  const metadata = await secondsHeldWith('metadata');
  expect(metadata).toBeLessThan(20);
  const auto = await secondsHeldWith('auto');
  expect(auto).toBeGreaterThan(2 * metadata);
  expect(auto).toBeLessThan(3600);
});

test('buffered is what has arrived, and playback waits at its end until there is more', async () => {
  const page = await open();
  const dry = await page.evaluate(async () => {
    window.video = await create({ src: '/half.mkv', playbackRate: 4, autoplay: true }, 'playing');
    const stalled = once(video, 'stalled');
    await until(() => video.currentTime > 4 && video.readyState < 3);
    await stalled;
    return { end: video.buffered.end(0), time: video.currentTime, paused: video.paused, network: video.networkState };
  });
  expect(dry).toMatchObject({ paused: false, network: 2 });
  expect(dry.end).toBeGreaterThan(4);
  expect(dry.end).toBeLessThan(7.5);
  expect(dry.time).toBeLessThan(dry.end + 0.5);
  sendRest();
  await page.evaluate(() => until(() => video.ended));
  expect(await page.evaluate(() => video.buffered.end(0) - video.duration)).toBeCloseTo(0, 1);
});

test('the rest of a cancelled download, and its end, do not reach the next source', async () => {
  const page = await open();
  await page.evaluate(async () => {
    window.video = await create({ src: '/half.mkv' }, 'loadstart');
  });
  await expect.poll(() => held.length).toBe(1);
  await page.evaluate(() => {
    video.src = '/media/element/longer-picture.mp4';
    window.ended = once(video, 'ended');
    video.playbackRate = 4;
    video.play();
  });
  sendRest();
  const state = await page.evaluate(() => ended.then(() => [video.currentTime, video.audioTracks.length, video.error]));
  expect(state).toEqual([2.7, 1, null]);
});

test.each([
  ['longer-sound.mp4', 2.345],
  ['longer-picture.mp4', 2.7],
])('the duration of %s is that of its longest track, with the fraction', async (name, seconds) => {
  const duration = await run(async (src) => (await create({ src })).duration, `/media/element/${name}`);
  expect(duration).toBeCloseTo(seconds, 2);
});

test('at loadeddata there is a picture', async () => {
  const [red, green] = await run(async (src) => {
    const video = await create({ src }, 'loadeddata');
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(await video.snapshot(), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data];
  }, TRACKS);
  expect(red).toBeGreaterThan(200);
  expect(green).toBeLessThan(50);
});

test('an error handler can fall back to a Blob, and a <source> to the next', async () => {
  const result = await run(async (src) => {
    const blob = await (await fetch(src)).blob();
    const video = await create({ src: '/junk' }, 'error');
    const { code } = video.error;
    video.srcObject = blob;
    await once(video, 'canplay');
    const sources = await create({ innerHTML: `<source src="/missing"><source src="/junk"><source src="${src}">` });
    return [code, video.videoWidth, new URL(sources.currentSrc).pathname];
  }, TRACKS);
  expect(result).toEqual([4, 64, TRACKS]);
});

test('canPlayType knows what the browser alone cannot play, and what nothing can', async () => {
  const types = ['video/x-matroska; codecs="hvc1.1.6.L93.B0, ac-3"', 'video/mp4', 'video/mp4; codecs="x"', 'text/html'];
  const answers = await run(
    (types) => types.map((type) => document.createElement('any-video').canPlayType(type)),
    types,
  );
  expect(answers).toEqual(['probably', 'maybe', '', '']);
});

test('an abandoned element fires its error, and an idle one gives up its workers', async () => {
  const page = await open();
  await page.evaluate(async (src) => {
    const video = await create({ src, controls: true }, 'canplaythrough');
    window.idle = new WeakRef(video);
    video.remove();
    const onerror = ({ target }) => (window.code = target.error.code);
    Object.assign(document.createElement('any-video'), { src: '/junk', onerror });
  }, TRACKS);
  expect(page.workers().length).toBeGreaterThan(0);
  const collect = async () => {
    await page.requestGC();
    return [...(await page.evaluate(() => [window.code, !idle.deref()])), page.workers().length];
  };
  await expect.poll(collect, { interval: 500 }).toEqual([4, true, 0]);
});
