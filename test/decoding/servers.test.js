import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture, range } from '../support/decoding.js';
import { faultyServer, gate, randomFaults } from '../support/faulty-server.js';
import { countingWav, paddedTs } from '../support/synthetic.js';

const server = faultyServer();
const browser = useBrowser({ routes: server.routes });
let otherOrigin;
beforeAll(async () => {
  otherOrigin = await serve(server.routes);
});
afterAll(() => otherOrigin.close());

const open = () => browser.open('<any-video id="v" width="64"></any-video>', { init: decodingHelpers });
const TS = paddedTs(fixture('files/plain.ts'), 50);
const WAV = countingWav(600);

/** The frames of the padded stream, and then the one after a seek back. */
async function readTs(url, options = {}, retry = {}) {
  const page = await open();
  await page.evaluate((retry) => AnyVideo.configure({ retry }), retry);
  return page.evaluate(
    ([url, options]) =>
      withMedia(url, options, async (media) => {
        const frames = await framesOf(media);
        return [...frames.map(({ number }) => number), await numberOf(await media.frameAt(frames[12].time))];
      }),
    [url, options],
  );
}
const WHOLE = [...range(0, 40), 12];

const errorOf = async (url) =>
  (await open()).evaluate(async (url) => {
    Object.assign(v, { preload: 'auto', src: url });
    await once(v, 'error');
    return { code: v.error.code, message: v.error.message };
  }, url);

test.each([
  ['has no Range support', () => ({ range: null })],
  ['has neither Range support nor a Content-Length', () => ({ range: null, headers: { 'content-length': null } })],
  ['answers a later range with a 200', ({ number }) => number > 1 && { range: null }],
  ['sends less than was asked for', ({ start, end }) => ({ range: { start, end: Math.min(end, start + 99_999) } })],
  ['sends more than was asked for', ({ start }) => ({ range: { start: start - (start % 1e5), end: TS.length - 1 } })],
  ['drops every connection after 100 KB', () => ({ dropAfter: 100_000 })],
  ['has no ranges and drops once', ({ number }) => ({ range: null, dropAfter: number ? Infinity : 900_000 })],
  ['labels the same bytes with three ETags', ({ number }) => ({ headers: { etag: `"${number % 3}"` } })],
  ['fails two requests in three', ({ number }) => number % 3 < 2 && { status: 503 }],
])('a file is read whole from a server that %s', async (_, behave) => {
  expect(await readTs(server.serve(TS, (request) => behave(request) || {}).path)).toEqual(WHOLE);
});

test('a trailing moov is reached without ranges', async () => {
  expect(await readTs(server.serve(fixture('files/trailing-moov.mp4'), () => ({ range: null })).path)).toEqual(WHOLE);
});

test('a dropped connection resumes where it broke off', async () => {
  const { path, requests } = server.serve(TS, ({ number }) => ({ dropAfter: number ? Infinity : 30_000 }));
  expect(await readTs(path)).toEqual(WHOLE);
  expect(requests[1].start).toBeGreaterThan(0);
  expect(requests[1].start).toBeLessThanOrEqual(30_000);
});

test('redirects are followed', async () => {
  const { path } = server.serve(TS);
  expect(await readTs(server.serve(TS, () => ({ status: 302, headers: { location: path } })).path)).toEqual(WHOLE);
});

test('a Content-Range that CORS hides is done without', async () => {
  const { path, requests } = server.serve(TS, () => ({ headers: { 'access-control-allow-origin': '*' } }));
  expect(await readTs(otherOrigin.origin + path)).toEqual(WHOLE);
  expect(requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test('cookies go to another origin only with use-credentials', async () => {
  const headers = { 'access-control-allow-origin': browser.origin, 'access-control-allow-credentials': 'true' };
  const { path, requests } = server.serve(fixture('files/plain.mp4'), () => ({ headers }));
  const page = await open();
  await page.context().addCookies([{ name: 'pass', value: 'yes', url: otherOrigin.origin }]);
  await page.evaluate(async (src) => {
    for (const crossOrigin of ['anonymous', 'use-credentials']) {
      Object.assign(v, { crossOrigin, src });
      await once(v, 'loadeddata');
    }
  }, otherOrigin.origin + path);
  expect(requests.map((request) => request.headers.cookie)).toEqual([undefined, 'pass=yes']);
});

test('the header hook is asked afresh for every request', async () => {
  const { path, requests } = server.serve(TS);
  await (await open()).evaluate(async (src) => {
    let count = 0;
    AnyVideo.configure({ requestHeaders: async () => ({ authorization: `Bearer ${count++}` }) });
    v.src = src;
    await once(v, 'loadeddata');
  }, path);
  const tokens = requests.map(({ headers }) => headers.authorization);
  expect(tokens.length).toBeGreaterThan(1);
  expect(new Set(tokens).size).toBe(tokens.length);
  for (const token of tokens) expect(token).toMatch(/^Bearer \d+$/);
});

const OTHER_TS = Buffer.alloc(TS.length, 0x47);
const DATES = ['Mon, 01 Jan 2024 00:00:00 GMT', 'Tue, 02 Jan 2024 00:00:00 GMT'];

test.each([
  ['its ETag', (isNew) => ({ body: isNew ? OTHER_TS : TS, headers: { etag: `"${isNew}"` } })],
  [
    'its date',
    (isNew) => ({ body: isNew ? OTHER_TS : TS, headers: { etag: `"${isNew}"`, 'last-modified': DATES[+isNew] } }),
  ],
  ['its size', (isNew) => ({ body: isNew ? Buffer.concat([TS, TS]) : TS })],
  ['nothing but its bytes', (isNew) => ({ body: isNew ? OTHER_TS : TS })],
])('a file that changes between requests is an error, when %s tells', async (_, behave) => {
  expect(await readTs(server.serve(TS, ({ number }) => behave(number >= 2)).path)).toMatchObject({
    code: 'source-changed',
  });
});

test.each([1, 2, 3])('random faults of seed %i end with every frame once, or with a named error', async (seed) => {
  const faults = randomFaults(seed);
  // A source that has never answered is given up on early, which would leave little to test.
  const { path, requests } = server.serve(TS, (request) => request.number > 0 && faults(request));
  expect(await readTs(path, {}, { firstDelay: 0.002, maxDelay: 0.01 })).toEqual(WHOLE);
  expect(requests.length).toBeGreaterThan(3);
  const dying = server.serve(TS, (request) =>
    request.number > 2 ? { hangUp: true } : request.number > 0 && faults(request),
  );
  const outcome = await readTs(dying.path, {}, { firstDelay: 0.002, patience: 0.05 });
  expect(outcome.code ?? outcome).toBeOneOf(['network', 'http-status', WHOLE]);
});

test('an outage is no error while there is something to play, and ends in MEDIA_ERR_NETWORK after that', async () => {
  const { path, requests } = server.serve(WAV, ({ start }) => start > 2e6 && start < 1e8 && { status: 500 });
  const page = await open();
  await page.evaluate((src) => {
    AnyVideo.configure({ retry: { firstDelay: 0.01, maxDelay: 0.05, patience: 0.3 } });
    Object.assign(v, { src, autoplay: true, defaultPlaybackRate: 4, playbackRate: 4 });
  }, path);
  const { time, ...error } = await page.evaluate(async () => {
    await once(v, 'error');
    return { code: v.error.code, message: v.error.message, time: v.currentTime };
  });
  expect(error).toEqual({ code: 2, message: expect.stringMatching(/HTTP 500/) });
  expect(time).toBeGreaterThan(8);
  expect(requests.filter(({ start }) => start > 2e6 && start < 1e8).length).toBeGreaterThan(6);
});

test('a seek into an outage that lasts ends in MEDIA_ERR_NETWORK', async () => {
  const { path } = server.serve(WAV, ({ start }) => start > 5e7 && start < 1e8 && { hangUp: true });
  const code = await (await open()).evaluate(async (src) => {
    AnyVideo.configure({ retry: { patience: 0.2 } });
    v.src = src;
    await once(v, 'loadeddata');
    v.currentTime = 300;
    await once(v, 'error');
    return v.error.code;
  }, path);
  expect(code).toBe(2);
});

test('a retry that is far off is made at once when the browser goes online', async () => {
  let isDown = true;
  const { path } = server.serve(WAV, ({ start }) => isDown && start > 5e7 && start < 1e8 && { status: 503 });
  const page = await open();
  await page.evaluate(async (url) => {
    AnyVideo.configure({ retry: { firstDelay: 1000, maxDelay: 1000 } });
    window.media = await AnyVideo.openMedia(url);
    window.reading = soundOf(media, { start: 300, end: 300.5 });
    await until(() => media.status.network === 'waiting');
  }, path);
  isDown = false;
  const result = await page.evaluate(async () => {
    dispatchEvent(new Event('online'));
    const { samples } = await reading;
    await until(() => media.status.retries);
    return [samples, media.status.retries];
  });
  expect(result).toEqual([24_000, 1]);
});

test('a cacheable file is not downloaded again, and a header costs one preflight', async () => {
  const headers = {
    etag: '"one"',
    'cache-control': 'max-age=3600',
    'access-control-allow-origin': '*',
    'access-control-allow-headers': 'authorization',
    'access-control-expose-headers': '*',
    'access-control-max-age': '600',
  };
  const { path, requests } = server.serve(TS, ({ method }) => ({
    headers,
    status: method === 'OPTIONS' ? 204 : undefined,
  }));
  const read = () => readTs(otherOrigin.origin + path, { headers: { authorization: 'Bearer token' } });
  expect(await read()).toEqual(WHOLE);
  expect(requests.filter(({ method }) => method === 'OPTIONS')).toHaveLength(1);
  expect(requests.length).toBeGreaterThan(3);
  requests.length = 0;
  expect(await read()).toEqual(WHOLE);
  expect(requests.reduce((sum, { sent }) => sum + sent, 0)).toBeLessThan(TS.length / 4);
});

test("an element's resolveRequest signs its media and <track> requests, and renews the signature", async () => {
  let valid = '1';
  const guard = ({ url, headers }) =>
    (url.searchParams.get('key') !== valid || headers['x-viewer'] !== 'a') && { status: 403 };
  const media = server.serve(WAV, guard);
  const text = server.serve(
    Buffer.from('WEBVTT\n\n00:01.000 --> 00:02.000\nHello\n'),
    (request) => guard(request) || { range: null },
  );
  const page = await open();
  await page.exposeFunction('newKey', () => valid);
  await page.evaluate(async (src) => {
    window.refusals = [];
    let key = '1';
    v.src = src;
    v.resolveRequest = async ({ url, status }) => {
      if (status) refusals.push(status);
      if (status) key = await newKey();
      return { url: `${url}?key=${key}`, headers: { 'x-viewer': 'a' } };
    };
    await once(v, 'loadeddata');
    await until(() => v.networkState === 1);
  }, media.path);
  valid = '2';
  await page.evaluate(async () => {
    v.currentTime = 300;
    await once(v, 'seeked');
    await until(() => v.networkState === 1);
  });
  valid = '3';
  const result = await page.evaluate(async (src) => {
    const element = v.appendChild(Object.assign(document.createElement('track'), { src }));
    await until(() => v.textTracks.length);
    v.textTracks[0].mode = 'hidden';
    await once(element, 'load');
    return [[...new Set(refusals)], v.textTracks[0].cues[0].text];
  }, text.path);
  expect(result).toEqual([[403], 'Hello']);
});

test.each([
  ['403', Buffer.alloc(9), { status: 403 }, /403.*forbidden/],
  ['404', Buffer.alloc(9), { status: 404 }, /404.*not found/],
  ['an HTML page', Buffer.from('<!DOCTYPE html><title>Log in</title>'), {}, /HTML page/],
  ['an empty file', Buffer.alloc(0), {}, /empty/],
  ['an encrypted file', fixture('files/encrypted.mp4'), {}, /encrypted/],
  ['an MP4 that lost its index', fixture('files/trailing-moov.mp4').subarray(0, 5000), {}, /moov atom not found/],
])('%s gets a message that names the cause', async (_, body, behaviour, message) => {
  const error = await errorOf(server.serve(body, () => behaviour).path);
  expect(error).toEqual({ code: 4, message: expect.stringMatching(message) });
});

test('playback starts before the file has arrived, waits for a slow link, and goes on where it was', async () => {
  const released = gate();
  const { path } = server.serve(countingWav(12), () => ({ holdAt: 192_000 * 5, released }));
  const page = await open();
  const stalledAt = await page.evaluate(async (src) => {
    Object.assign(v, { src, defaultPlaybackRate: 2, playbackRate: 2 });
    await v.play();
    await until(() => v.currentTime > 4.5 && v.readyState === 2);
    const time = v.currentTime;
    await sleep(300);
    return [time, v.currentTime, v.buffered.end(0)];
  }, path);
  expect(stalledAt[1]).toBe(stalledAt[0]);
  expect(stalledAt[0]).toBeLessThanOrEqual(5);
  expect(stalledAt[2]).toBeCloseTo(5, 1);
  released.open();
  await page.evaluate(() => until(() => v.currentTime > 5.3));
});

test('a seek cancels the request that it no longer needs, and the read that waits for it', async () => {
  const { path, requests } = server.serve(WAV, ({ start }) => (start < 5e6 ? { holdAt: 1.5e6, released: gate() } : {}));
  const page = await open();
  await page.evaluate(async (src) => {
    Object.assign(v, { preload: 'auto', src });
    await once(v, 'loadeddata');
  }, path);
  await expect.poll(() => requests.some(({ end, outcome }) => end > 1.5e6 && end < 5e6 && !outcome)).toBe(true);
  await page.evaluate(() => {
    v.currentTime = 300;
    return once(v, 'seeked');
  });
  await expect.poll(() => requests.filter(({ start, outcome }) => start < 5e6 && !outcome)).toEqual([]);
});

test('reading ahead stops at its bound', async () => {
  const { path, requests } = server.serve(WAV);
  const held = await (await open()).evaluate(async (src) => {
    Object.assign(v, { preload: 'auto', src });
    await until(() => v.networkState === 1 && v.buffered.length && v.buffered.end(0) > 30);
    return v.buffered.end(0);
  }, path);
  const sent = requests.reduce((sum, { sent }) => sum + sent, 0);
  expect(sent).toBeLessThan(16 * 2 ** 20);
  expect(held).toBeLessThanOrEqual(sent / 192_000);
});

test('what has been played is kept for 90 seconds, though the cache has room for more', async () => {
  const { path } = server.serve(countingWav(150));
  const page = await open();
  await page.evaluate(async (url) => {
    window.media = await AnyVideo.openMedia(url);
    await soundOf(media);
  }, path);
  const heldFrom = () => page.evaluate(() => media.feed.status.buffered.at(-1)[0]);
  await expect.poll(heldFrom).toBeGreaterThan(55);
  expect(await heldFrom()).toBeLessThan(61);
});

test('offsets beyond 4 GiB work', async () => {
  const { path } = server.serve(countingWav(30_000));
  const sound = await (await open()).evaluate(
    (url) => withMedia(url, {}, (media) => soundOf(media, { start: 28_000.25, end: 28_000.75 })),
    path,
  );
  expect(sound).toMatchObject({ samples: 24_000, peak: 28_000 / 32_768 });
});

test('offsets beyond 4 GiB work in a Blob too', async () => {
  const wav = countingWav(30_000);
  const ends = [wav.subarray(0, 80), wav.subarray(wav.length - 192_000, wav.length)].map((bytes) => [...bytes]);
  const sound = await (await open()).evaluate(([header, lastSecond]) => {
    const second = new Blob([new Uint8Array(192_000)]);
    const blob = new Blob([Uint8Array.from(header), ...Array(29_999).fill(second), Uint8Array.from(lastSecond)]);
    return withMedia(blob, {}, (media) => soundOf(media, { start: 29_998.5 }));
  }, ends);
  expect(sound).toMatchObject({ samples: 72_000, peak: 29_999 / 32_768, peakAt: 24_000 });
});
