import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { init, useSharedPage } from './support.js';

const browser = useBrowser();
const open = useSharedPage(browser);

/** Exports a clip, and tells what a native video makes of it. */
async function exportAndPlay([name, options]) {
  const progress = [];
  const clip = await AnyVideo.exportClip(`/media/rare/${name}`, { ...options, onProgress: (p) => progress.push(p) });
  const video = document.body.appendChild(document.createElement('video'));
  const presented = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
  video.muted = true;
  video.src = URL.createObjectURL(clip);
  await once(video, 'loadeddata');
  if (video.videoWidth) await presented;
  const number = colourOf(video)[0] / 2;
  video.playbackRate = 4;
  await Promise.all([once(video, 'ended'), video.play()]);

  // The sweep's pitch tells the time: 100 + 20 t hertz.
  const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(await clip.arrayBuffer()).catch(() => {});
  const samples = sound?.getChannelData(0).subarray(12000, 36000) ?? [];
  const rises = [...samples.keys()].filter((i) => samples[i - 1] < 0 && samples[i] >= 0);
  const soundStart = (((rises.length - 1) * 48000) / (rises.at(-1) - rises[0]) - 100) / 20 - 0.5;

  // An encoder would not arrive at the very same configuration.
  const configsOf = async (input) => {
    const media = await AnyVideo.openMedia(input);
    media.close();
    return media.info.tracks.map(
      ({ config }) => `${config.codec} ${config.sampleRate} ${config.codec === 'h264' && config.extradata}`,
    );
  };
  const [made, source] = await Promise.all([clip, `/media/rare/${name}`].map(configsOf));
  const copied = made.map((config) => source.includes(config));
  return { type: clip.type, duration: video.duration, number, soundStart, copied, progress };
}

test.each([
  ['h264-aac.mp4', 'mp4', 2.7, [true, true]],
  ['h264-aac.mp4', 'webm', 2.7, [false, false]],
  ['vp9-opus.webm', 'webm', 2, [true, true]],
  ['vp9-opus.webm', 'webm', 2.7, [false, true]],
  ['cinepak-aac.mov', 'mp4', 3.3, [false, true]],
  ['h264.ts', 'mp4', 2.7],
  ['counter.gif', 'webm', 3.3, [false]],
  ['sweep.wv', 'mp4', 3.3, [false]],
])('%s as %s from %f s starts there, lasts as asked and plays natively', async (name, format, start, copied) => {
  const page = await open();
  const seen = await page.evaluate(exportAndPlay, [name, { start, end: start + 1.5, format }]);
  const hasVideo = name !== 'sweep.wv';
  expect(seen.type).toBe(`${hasVideo ? 'video' : 'audio'}/${format}`);
  // Copied tracks end on a whole packet, and with the pictures that the last one refers to.
  expect(seen.duration).toBeGreaterThan(1.45);
  expect(seen.duration).toBeLessThan(copied?.includes(true) === false ? 1.6 : 1.85);
  if (hasVideo) expect(Math.abs(seen.number - start * 10)).toBeLessThan(2.6);
  if (!/gif|ts$/.test(name)) expect(Math.abs(seen.soundStart - start)).toBeLessThan(0.15);
  if (copied) expect(seen.copied).toEqual(copied);
  expect(seen.progress).toEqual([...new Set([0, ...seen.progress, 1])].sort((a, b) => a - b));
});

test('aborting rejects with the reason and ends the worker', async () => {
  const page = await open();
  const failure = await page.evaluate(() => {
    const controller = new AbortController();
    const onProgress = (fraction) => fraction > 0 && controller.abort();
    return failureOf(AnyVideo.exportClip('/media/rare/slides.mkv', { onProgress, signal: controller.signal }));
  });
  expect(failure.name).toBe('AbortError');
  await expect.poll(() => page.workers().length).toBe(0);
});

test('bad arguments and sources are named', async () => {
  const page = await open();
  const failures = await page.evaluate(() => {
    const file = '/media/rare/h264-aac.mp4';
    const calls = [
      [null],
      [file, { format: 'avi' }],
      [file, { start: '1' }],
      [file, { start: NaN }],
      [file, { start: 2, end: 2 }],
      [file, { start: 60 }],
      [file, { signal: AbortSignal.abort() }],
      ['/media/rare/absent.mp4'],
      [new Blob(['<!doctype html>'])],
    ];
    return Promise.all(calls.map((call) => failureOf(AnyVideo.exportClip(...call))));
  });
  expect(failures.map(({ name, code }) => code || name).join(' ')).toBe(
    'TypeError TypeError TypeError RangeError RangeError RangeError AbortError http-status not-media',
  );
});

test('a worker that falls silent is given up', async () => {
  const page = await browser.open('', { init });
  await page.route('**/anyvideo-ffmpeg-cli.worker.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '' }),
  );
  const failure = await page.evaluate(() => {
    const { setInterval } = window;
    window.setInterval = (tick, ms) => setInterval(tick, ms / 100);
    return failureOf(AnyVideo.exportClip('/media/rare/sweep.wv'));
  });
  expect(failure).toMatchObject({ code: 'crashed' });
  expect(failure.message).toContain('stopped answering');
});
