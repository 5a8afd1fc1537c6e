// What ffmpeg and Chromium make of an output. test/fixtures/recipes/convert.mjs says what the sources hold.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { pageHelpers } from '../support/page-helpers.js';

const FFMPEG = process.env.FFMPEG ?? 'ffmpeg';

/** Runs in the page. */
function init() {
  window.blobOf = (stream) => new Response(stream).blob();

  /** Unlike a Response, this fails with the stream's own error. */
  window.drain = async (stream) => {
    const chunks = [];
    for await (const chunk of stream) chunks.push(chunk);
    return new Blob(chunks);
  };

  window.failureOf = (pending) =>
    pending.then(
      () => 'no failure',
      ({ name, code, message }) => `${typeof code === 'string' ? code : name}: ${message}`,
    );

  window.colourOf = (image, x = 4, y = 4) => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.drawImage(image, 0, 0, 8, 8);
    return [...context.getImageData(x, y, 1, 1).data.subarray(0, 3)];
  };

  window.numberShownBy = (video) => Math.round((colourOf(video)[1] * 219) / 255 / 5);

  /** A native video that shows the first picture of the blob. */
  window.openNatively = async (blob) => {
    const video = Object.assign(document.createElement('video'), { muted: true });
    document.body.replaceChildren(video);
    const presented = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    video.src = URL.createObjectURL(blob);
    // Chromium lengthens the duration by any hidden packets once it has read to the end.
    video.addEventListener('loadedmetadata', () => Object.assign(video, { statedDuration: video.duration }));
    await once(video, 'loadeddata');
    if (video.videoWidth) await presented;
    return video;
  };

  window.clicksIn = (samples, rate) => {
    const times = [];
    for (let at = 0; at < samples.length; at++) {
      if (samples[at] < 0.25) continue;
      const near = [...samples.subarray(at, at + rate / 100)];
      times.push((at + near.indexOf(Math.max(...near))) / rate);
      at += near.length;
    }
    return times;
  };
}

/** Times of the peaks, from the first sample on. */
export function clicksIn(samples, rate) {
  const window = {};
  new Function('window', `(${init})()`)(window);
  return window.clicksIn(samples, rate);
}

/** One page for a file's tests, as each new one has to compile the modules again. `before` runs before its scripts. */
export function usePage(browser, before = () => {}) {
  const uncaught = [];
  const shared = {};
  beforeAll(async () => {
    shared.page = await browser.browser.newPage({ viewport: { width: 64, height: 48 } });
    shared.page.on('pageerror', (error) => uncaught.push(error.stack ?? String(error)));
    for (const script of [pageHelpers, init, before]) await shared.page.addInitScript(script);
    await shared.page.goto(`${browser.origin}/page?html=`);
  });
  afterEach(() => expect(uncaught.splice(0)).toEqual([]));
  return shared;
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-convert-'));
let files = 0;
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

export function save(bytes) {
  const file = path.join(folder, `output-${files++}`);
  fs.writeFileSync(file, bytes);
  return file;
}

/** Converts a fixture in the page, where the result stays as `output`, and gives the path of a copy. */
export async function convertIn(page, name, options) {
  const base64 = await page.evaluate(
    async ([name, options]) => {
      window.output = await drain(AnyVideo.convert(`/media/${name}`, options));
      return new Uint8Array(await output.arrayBuffer()).toBase64();
    },
    [name, options],
  );
  return save(Buffer.from(base64, 'base64'));
}

export function probe(file) {
  const args = ['-v', 'error', '-show_format', '-show_streams', '-show_chapters', '-of', 'json', file];
  return JSON.parse(execFileSync(FFMPEG.replace(/ffmpeg$/, 'ffprobe'), args));
}

export const ffmpegOutput = (file, args) =>
  execFileSync(FFMPEG, ['-v', 'error', '-i', file, ...args.split(' '), '-'], { maxBuffer: 2 ** 30 });

/** Decodes a file: its codecs, the number and time of each frame, one channel of its sound, and ffmpeg's complaints. */
export function decode(file, channel = 0) {
  const video = '-map 0:v? -vf showinfo -fps_mode passthrough';
  const audio = `-map 0:a? -af ashowinfo,pan=mono|c0=c${channel} -c:a pcm_f32le`;
  const sound = `${file}.sound`;
  const args = `-y -hide_banner -nostats -loglevel level+info -copyts -i ${file} ${video} ${audio} -c:v rawvideo -f tee`;
  const { stderr } = spawnSync(FFMPEG, [...args.split(' '), `[f=null]-|[select=a:f=f32le:onfail=ignore]${sound}`], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const frames = [...stderr.matchAll(/Parsed_showinfo[^\n]*? pts_time:(\S+).*?mean:\[(\d+)/gs)].map(
    ([, time, luma]) => ({
      time: Number(time),
      number: Math.round((luma - 16) / 5),
    }),
  );
  const [, soundStart, rate] = /Parsed_ashowinfo.* pts_time:(\S+).* rate:(\d+)/.exec(stderr) ?? [];
  const samples = new Float32Array(rate ? new Uint8Array(fs.readFileSync(sound)).buffer : 0);
  const input = stderr.slice(0, stderr.indexOf('Stream mapping'));
  return {
    codecs: [...input.matchAll(/Stream #0.*: (?:Video|Audio): (\w+)/g)].map(([, codec]) => codec).join(' '),
    frames,
    samples,
    rate: Number(rate),
    soundEnd: Number(soundStart) + samples.length / rate,
    clicks: clicksIn(samples, Number(rate)).map((time) => time + Number(soundStart)),
    complaints: stderr
      .split('\n')
      .filter((line) => /\[(error|fatal)\]/.test(line) && !/f32le|\[tee |slave/i.test(line)),
  };
}

/** Runs in the page: what a native video makes of `output`. */
export async function playOutput() {
  const video = await openNatively(output);
  const { statedDuration: duration, videoWidth } = video;
  const first = videoWidth ? numberShownBy(video) : undefined;
  if (videoWidth) {
    video.currentTime = duration - 0.15;
    await once(video, 'seeked');
  } else {
    // FLAC and Ogg have no index, and Chromium's search through such a file can fail while it is still loading.
    video.playbackRate = 16;
  }
  await Promise.all([once(video, 'ended'), video.play()]);
  // The last picture may reach the compositor after the event.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(await output.arrayBuffer()).catch(() => {});
  const clicks = sound && clicksIn(sound.getChannelData(0), 48000);
  return { duration, first, last: videoWidth ? numberShownBy(video) : undefined, clicks };
}

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Where the clicks of a stretch of the source belong in its output. */
export const clicksOf = ({ start = 0, end = 4 }) =>
  [0.5, 1.5, 2.5, 3.5].filter((time) => time > start && time < end).map((time) => time - start);

/** Matches numbers that are each within `tolerance` of these. */
export const near = (values, tolerance) => values.map((value) => expect.closeTo(value, -Math.log10(2 * tolerance)));
