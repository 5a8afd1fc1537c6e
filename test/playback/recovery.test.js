import fs from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';

/** Code that runs ahead of a worker's own, or null for a worker that is missing; by the asset's name. */
let faults = {};
const asset = (name) => (_request, response) => {
  if (faults[name] === null) return response.writeHead(404).end();
  const body = fs.readFileSync(new URL(`../../dist/${name}`, import.meta.url));
  const fault = faults[name]?.shift?.();
  response.writeHead(200, { 'content-type': name.endsWith('.js') ? 'text/javascript' : 'application/wasm' });
  response.end(fault ? `(${fault})();${body}` : body);
};
const DECODE = 'anyvideo-decode.worker.js';
const SOURCE = 'anyvideo-source.worker.js';
const ASSETS = [DECODE, SOURCE, 'anyvideo-demux.wasm', 'anyvideo-hevc.wasm', 'anyvideo-video-sink.lazy.js'];
const browser = useBrowser({ routes: Object.fromEntries(ASSETS.map((name) => [`/dist/${name}`, asset(name)])) });

function open(withFaults) {
  faults = withFaults;
  return browser.open('<any-video id="v" preload="auto"></any-video>', { init: decodingHelpers });
}

const readFrames = (page, decoder) =>
  page.evaluate((decoder) => withMedia('/media/files/plain.mp4', { decoder }, framesOf), decoder);

const errorOf = (page) =>
  page.evaluate(async () => {
    v.src = '/media/files/hevc-ac3.mkv';
    v.play().catch(() => {});
    await once(v, 'error');
    return v.error.message;
  });

function failingWebCodecs() {
  for (const { prototype } of [VideoDecoder, AudioDecoder]) {
    const { decode } = prototype;
    let count = 0;
    prototype.decode = function (chunk) {
      if (++count === 25) this.close();
      decode.call(this, chunk);
    };
  }
}

test('WebAssembly takes over from WebCodecs up to the next key frame, with no frame lost or doubled', async () => {
  const frames = await readFrames(await open({ [DECODE]: [failingWebCodecs] }), 'auto');
  expect(frames.map(({ number }) => number)).toEqual(range(0, 40));
  expect([0, 29, 30, 39].map((number) => frames[number].native)).toEqual([true, false, true, true]);
});

test('the sound goes on without a gap when WebCodecs fails', async () => {
  const page = await open({ [DECODE]: [failingWebCodecs] });
  const sound = await page.evaluate(() => withMedia('/media/files/plain.mp4', {}, soundOf));
  expect(sound).toMatchObject({ samples: 192_000, gaps: 0 });
});

test('the viewer sees no error when WebCodecs fails', async () => {
  const decoders = await (await open({ [DECODE]: [failingWebCodecs, failingWebCodecs] })).evaluate(async () => {
    Object.assign(v, { src: '/media/files/plain.mp4', autoplay: true, defaultPlaybackRate: 2, playbackRate: 2 });
    await until(() => v.error || v.ended);
    return v.error?.message ?? v.mediaInfo.tracks.map(({ decoder }) => decoder);
  });
  expect(decoders).toEqual(['webcodecs', 'wasm']);
});

test("with decoder: 'webcodecs' the failure is reported", async () => {
  expect(await readFrames(await open({ [DECODE]: [failingWebCodecs] }), 'webcodecs')).toMatchObject({
    code: 'webcodecs-failed',
  });
});

const atTwentiethReply = (action) => `() => {
  let count = 0;
  const post = postMessage;
  self.postMessage = (...message) => (++count === 20 ? (${action})() : post(...message));
}`;

test.each([
  ['throws', "() => setTimeout(() => { throw new WebAssembly.RuntimeError('unreachable'); })"],
  ['hangs', '() => { for (;;); }'],
])('a decode worker that %s is replaced, and the frames go on', async (_, action) => {
  const frames = await readFrames(await open({ [DECODE]: [atTwentiethReply(action)] }), 'wasm');
  expect(frames.map(({ number }) => number)).toEqual(range(0, 40));
});

/** A fault that runs `action` in place of the nth call of one method. As if dead, the worker then takes no more calls. */
const atCall = (method, nth, action) => `() => {
  let count = 0;
  addEventListener('message', (event) => {
    if (count >= ${nth}) return event.stopImmediatePropagation();
    if (event.data.path?.[0] !== '${method}' || ++count < ${nth}) return;
    event.stopImmediatePropagation();
    (${action})();
  });
}`;
/** The message tells the page that the script did load. */
const THROW = "() => { postMessage(null); setTimeout(() => { throw new Error('Out of luck'); }); }";

test('a source worker that dies is replaced, and a second death is reported', async () => {
  const page = await open({ [SOURCE]: [atCall('connect', 1, THROW), atCall('connect', 1, 'close')] });
  expect(await errorOf(page)).toMatch(/worker has not answered/);
});

const frameTimes = (page, count) =>
  page.evaluate(async (count) => {
    const media = await AnyVideo.openMedia('/media/files/plain.mp4', { decoder: 'wasm' });
    const timeOf = (frame) => {
      frame.close();
      return Math.round(frame.time);
    };
    const times = [];
    for (let time = count - 1; time >= 0; time--)
      times.push(await media.frameAt(time).then(timeOf, ({ code }) => code));
    return times;
  }, count);

test('a decode worker that dies at the start of a read is replaced', async () => {
  expect(await frameTimes(await open({ [DECODE]: [atCall('start', 2, THROW)] }), 4)).toEqual([3, 2, 1, 0]);
});

test('when its replacement dies too, only that read fails', async () => {
  const page = await open({ [DECODE]: [atCall('start', 2, THROW), atCall('start', 1, THROW)] });
  expect(await frameTimes(page, 4)).toEqual([3, 'crashed', 1, 0]);
});

test.each([
  [DECODE, 'next', 30],
  [SOURCE, 'open', 3],
  [SOURCE, 'connect', 2],
])('the files that share %s all go on when it dies in %s', async (name, method, nth) => {
  const page = await open({ [name]: [atCall(method, nth, THROW)] });
  const reads = await page.evaluate(() => {
    Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 });
    const read = () => withMedia('/media/files/plain.mp4', { decoder: 'wasm' }, framesOf);
    return Promise.all(Array.from({ length: 5 }, read));
  });
  expect(reads.map((frames) => frames.map?.(({ number }) => number) ?? frames)).toEqual(Array(5).fill(range(0, 40)));
});

test.each(ASSETS)('a missing %s becomes a MediaError that names it', async (name) => {
  expect(await errorOf(await open({ [name]: null }))).toContain(name);
});
