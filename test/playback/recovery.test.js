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
const ASSETS = [
  DECODE,
  'anyvideo-source.worker.js',
  'anyvideo-demux.wasm',
  'anyvideo-hevc.wasm',
  'anyvideo-video-sink.lazy.js',
];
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

test('WebAssembly takes over from WebCodecs in mid-stream, with no frame lost or doubled', async () => {
  const frames = await readFrames(await open({ [DECODE]: [failingWebCodecs] }), 'auto');
  expect(frames.map(({ number }) => number)).toEqual(range(0, 40));
  expect([frames[0].native, frames[39].native]).toEqual([true, false]);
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
  expect(decoders).toEqual(['wasm', 'wasm']);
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

test('a source worker that dies is reported', async () => {
  const dieOnConnect = () => addEventListener('message', ({ ports }) => ports.length && self.opened++ && close());
  const page = await open({ 'anyvideo-source.worker.js': [`() => { self.opened = 0; (${dieOnConnect})(); }`] });
  expect(await errorOf(page)).toMatch(/worker has not answered/);
});

test.each(ASSETS)('a missing %s becomes a MediaError that names it', async (name) => {
  expect(await errorOf(await open({ [name]: null }))).toContain(name);
});
