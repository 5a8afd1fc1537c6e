// The seam that feeds a browser's MediaSource.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { clicksOf, decode, near, range, save, usePage } from './support.js';

const shared = usePage(useBrowser({ entry: 'test/convert/segments-entry.js' }));

/** Appends a read from each start to a native MediaSource, and seeks there. */
async function feed([name, options, starts]) {
  const media = await Lib.openMedia(`/media/${name}`);
  const accepts = (type) =>
    MediaSource.isTypeSupported(type) && !options.refused?.some((codec) => type.includes(codec));
  const plan = await Lib.planSegments(media, { ...options, accepts });
  const video = Object.assign(document.createElement('video'), { muted: true });
  document.body.replaceChildren(video);
  const source = new MediaSource();
  video.src = URL.createObjectURL(source);
  await once(source, 'sourceopen');
  const buffer = source.addSourceBuffer(plan.mimeType);
  const reads = [];
  for (const start of starts) {
    const chunks = await Array.fromAsync(plan.read({ start }));
    for (const chunk of chunks) {
      buffer.appendBuffer(chunk);
      await once(video.error ? video : buffer, 'updateend');
      if (video.error) throw new Error(video.error.message);
    }
    const buffered = Array.from(buffer.buffered, (_, index) => [
      buffer.buffered.start(index),
      buffer.buffered.end(index),
    ]);
    const presented = video.videoWidth && new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    video.currentTime = start + 0.02;
    await Promise.all([once(video, 'seeked'), presented]);
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer()).toBase64();
    reads.push({ buffered, shown: numberShownBy(video), chunks: chunks.length, bytes });
  }
  media.close();
  return { mimeType: plan.mimeType, routes: plan.tracks.map(({ route, codec }) => `${route} ${codec}`), reads };
}

test.for([
  ['h264-aac.mp4', {}, /^video\/mp4; codecs="avc1\.64\w{4}, mp4a\.40\.2"$/, ['copy h264', 'copy aac'], 2],
  ['h264-aac.ts', { audio: false }, /^video\/mp4; codecs="avc1\.64\w{4}"$/, ['copy h264'], 2],
  ['h264-aac.mp4', { refused: ['mp4a', 'flac'] }, /, opus"$/, ['copy h264', 'encode opus'], 2],
  ['hevc-ac3.mkv', {}, /^video\/mp4; codecs="avc1\.\w{6}, flac"$/, ['encode h264', 'encode flac'], 2.5],
  ['hevc-ac3.mkv', { video: false }, /^audio\/mp4; codecs="flac"$/, ['encode flac'], 2.55],
  ['vp9-opus.webm', { format: 'webm' }, /^video\/webm; codecs="vp09[\d.]+, opus"$/, ['copy vp9', 'copy opus'], 2],
])('%s with %j lands on its own timeline from any start', async ([name, options, type, routes, from]) => {
  const seen = await shared.page.evaluate(feed, [`convert/${name}`, options, [2.55, 0]]);
  expect(seen.mimeType).toMatch(type);
  expect(seen.routes).toEqual(routes);
  const [late, whole] = seen.reads;
  expect.soft(late.buffered).toEqual([near([from, 4], 0.035)]);
  expect.soft(whole.buffered).toEqual([near([0, 4], 0.035)]);
  expect.soft(whole.chunks).toBeGreaterThan(4);
  if (options.video !== false) expect.soft([late.shown, whole.shown]).toEqual([25, 0]);

  const decoded = decode(save(Buffer.from(late.bytes, 'base64')));
  if (options.video !== false) expect.soft(decoded.frames.map(({ number }) => number)).toEqual(range(10 * from, 39));
  const clicks = options.audio === false ? [] : clicksOf({}).filter((time) => time >= from);
  expect.soft(decoded.clicks).toEqual(near(clicks, 0.008));
});

test('a track with no way into the consumer is named, and the Media stays open', async () => {
  const seen = await shared.page.evaluate(async () => {
    const media = await Lib.openMedia('/media/convert/hevc-ac3.mkv');
    const failure = await failureOf(Lib.planSegments(media, { accepts: (type) => type.startsWith('audio') }));
    const plan = await Lib.planSegments(media, { accepts: () => true });
    const reader = plan.read({ start: 1 }).getReader();
    await reader.read();
    await reader.cancel();
    const frame = await media.frameAt(1.05);
    for (const open of [frame, media]) open.close();
    return { failure, mimeType: plan.mimeType, time: frame.time };
  });
  expect(seen.failure).toMatch(/^unsupported-codec: The hevc video cannot be copied, as hvc1\S+ is not accepted/);
  expect(seen.mimeType).toMatch(/"hvc1\.\S+, ac-3"/);
  expect(seen.time).toBeCloseTo(1, 1);
});
