import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { usePage } from './support.js';

const requests = [];
const refuse = (request, response) => requests.push(request.url) && response.writeHead(404).end();
const shared = usePage(useBrowser({ routes: { '/dist/ffmpeg-core.wasm': refuse } }));

/** Exports a clip, and tells what a native video makes of it. Picture n of the fixtures is flat, with red 2n. */
async function exportAndPlay([name, options]) {
  const progress = [];
  const clip = await AnyVideo.exportClip(`/media/rare/${name}`, { ...options, onProgress: (p) => progress.push(p) });
  const video = await openNatively(clip);
  const number = colourOf(video)[0] / 2;
  const duration = video.statedDuration;
  video.playbackRate = 4;
  await Promise.all([once(video, 'ended'), video.play()]);

  // The sweep's pitch tells the time: 100 + 20 t hertz.
  const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(await clip.arrayBuffer()).catch(() => {});
  const samples = sound?.getChannelData(0).subarray(12000, 36000) ?? [];
  const rises = [...samples.keys()].filter((i) => samples[i - 1] < 0 && samples[i] >= 0);
  const soundStart = (((rises.length - 1) * 48000) / (rises.at(-1) - rises[0]) - 100) / 20 - 0.5;

  // An encoder would not arrive at the very same bytes.
  const packetsOf = async (input) => {
    const media = await AnyVideo.openMedia(input);
    const tracks = [];
    for (const { id } of media.info.tracks)
      tracks.push(await Array.fromAsync(media.packets({ track: id }), ({ data }) => data.toBase64()));
    media.close();
    return tracks;
  };
  const [made, source] = await Promise.all([clip, `/media/rare/${name}`].map(packetsOf));
  const copied = made.map((packets, track) => packets.every((packet) => source[track].includes(packet)));
  return { type: clip.type, duration, number, soundStart, copied, progress };
}

test.each([
  ['h264-aac.mp4', 'mp4', 2.7, [true, true]],
  ['h264-aac.mp4', 'webm', 2.7, [false, false]],
  ['vp9-opus.webm', 'webm', 2, [true, true]],
  ['vp9-opus.webm', 'webm', 2.7, [false, true]],
  ['vp9-opus.webm', 'mp4', 2, [false, false]],
  ['cinepak-aac.mov', 'mp4', 3.3, [false, true]],
  ['h264.ts', 'mp4', 2.7],
  ['counter.gif', 'webm', 3.3, [false]],
  ['sweep.wv', 'mp4', 3.3, [false]],
])('%s as %s from %f s starts there, lasts as asked and plays natively', async (name, format, start, copied) => {
  const seen = await shared.page.evaluate(exportAndPlay, [name, { start, end: start + 1.5, format }]);
  const hasVideo = name !== 'sweep.wv';
  expect(seen.type).toBe(`${hasVideo ? 'video' : 'audio'}/${format}`);
  // Once Chromium has read a WebM file to its end, which may be at once, it adds the hidden sound before the start.
  const hidden = format === 'webm' ? 0.1 : 0;
  expect(seen.duration).toBeGreaterThan(1.45);
  expect(seen.duration).toBeLessThan(1.55 + hidden);
  if (hasVideo) expect(Math.abs(seen.number - start * 10)).toBeLessThan(2.6);
  if (!/gif|ts$/.test(name)) expect(Math.abs(seen.soundStart - start)).toBeLessThan(0.15);
  if (copied) expect(seen.copied).toEqual(copied);
  expect(seen.progress).toEqual([...new Set([0, ...seen.progress, 1])].sort((a, b) => a - b));
  expect(requests).toEqual([]);
});

test('aborting rejects with the reason and ends the workers', async () => {
  const failure = await shared.page.evaluate(() => {
    const controller = new AbortController();
    const onProgress = (fraction) => fraction > 0 && controller.abort();
    return failureOf(AnyVideo.exportClip('/media/rare/slides.mkv', { onProgress, signal: controller.signal }));
  });
  expect(failure).toMatch(/^AbortError/);
  await expect.poll(() => shared.page.workers().length).toBe(0);
});

test('bad arguments and sources are named', async () => {
  const failures = await shared.page.evaluate(() => {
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
  expect(failures.map((failure) => failure.split(':')[0]).join(' ')).toBe(
    'TypeError TypeError TypeError RangeError RangeError RangeError AbortError http-status not-media',
  );
});
