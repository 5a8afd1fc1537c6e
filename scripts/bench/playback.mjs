// What a viewer feels: the wait for the first picture and for a seek, the download, the main thread and the memory.
import path from 'node:path';
import { MEDIA, median, onStage, report } from '../measuring.mjs';
import { sendFile } from '../static-server.mjs';
import { HEVC } from './decoding-clips.mjs';

async function firstFrame([src, decoder]) {
  v.removeAttribute('src');
  v.load();
  await sleep(300);
  const start = performance.now();
  Object.assign(v, { decoder, preload: 'auto', src });
  await once(v, 'loadeddata');
  return performance.now() - start;
}

/** A seek to the last frame but one of a group, and the bare decoding of that group up to there. */
async function seekAndDecode([src, decoder, key, target]) {
  v.currentTime = 0;
  await once(v, 'seeked');
  await sleep(300);
  let start = performance.now();
  v.currentTime = target;
  await once(v, 'seeked');
  const seek = performance.now() - start;
  await sleep(300);
  window.bare ??= await AnyVideo.openMedia(await (await fetch(src)).blob(), { decoder });
  start = performance.now();
  for await (const frame of bare.videoFrames({ start: key, end: target })) frame.close();
  return [seek, performance.now() - start];
}

async function playThrough([src, decoder]) {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  Object.assign(v, { decoder, preload: 'auto', src });
  await once(v, 'canplaythrough');
  await sleep(0);
  const started = performance.now();
  await Promise.all([v.play(), once(v, 'ended')]);
  const { droppedVideoFrames, totalVideoFrames } = v.getVideoPlaybackQuality();
  const longTasks = tasks
    .filter(({ startTime, duration }) => startTime + duration > started)
    .map(({ duration }) => duration);
  const atStart = Math.max(
    0,
    ...tasks.filter(({ startTime, duration }) => startTime + duration <= started).map(({ duration }) => duration),
  );
  return { atStart, longTasks, dropped: (100 * droppedVideoFrames) / totalVideoFrames, seconds: v.duration };
}

async function repeat(times, measure) {
  const results = [];
  for (let turn = 0; turn <= times; turn++) results.push(await measure());
  // The first turn fills the caches.
  return results.slice(1);
}

const responsiveness = (name, src, decoder, firstFrameBound) =>
  onStage({}, async ({ page }) => {
    const waits = await repeat(5, () => page.evaluate(firstFrame, [src, decoder]));
    report(`${name}: first frame`, median(waits), 'ms', firstFrameBound);
    const seeks = await repeat(5, () => page.evaluate(seekAndDecode, [src, decoder, 2.02, 3.95]));
    report(`${name}: seek`, median(seeks.map(([seek]) => seek)), 'ms');
    report(
      `${name}: seek, beyond decoding from the key frame`,
      median(seeks.map(([seek, bare]) => seek - bare)),
      'ms',
      100,
    );
    const firsts = await repeat(5, async () => {
      await page.goto(page.url());
      return page.evaluate(firstFrame, [src, decoder]);
    });
    report(`${name}: first frame of a newly opened page`, median(firsts), 'ms');
  });

const cost = (name, src, decoder, memoryBound) =>
  onStage({}, async ({ page, megabytes }) => {
    const idle = await megabytes();
    let peak = idle;
    const sampler = setInterval(async () => {
      peak = Math.max(peak, await megabytes().catch(() => 0));
    }, 250);
    const devtools = await page.createCDPSession();
    await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const { atStart, longTasks, dropped, seconds } = await page.evaluate(playThrough, [src, decoder]);
    clearInterval(sampler);
    const { metrics } = await devtools.send('Performance.getMetrics');
    const busy = metrics.find((metric) => metric.name === 'TaskDuration').value;
    report(`${name}: main-thread time`, (1000 * busy) / seconds, 'ms a second');
    report(`${name}: longest task while loading`, atStart, 'ms');
    report(`${name}: tasks over 50 ms in playback`, longTasks.length, longTasks.map(Math.round).join(' '), 0);
    report(`${name}: dropped frames`, dropped, '%');
    report(`${name}: peak memory above the idle page`, peak - idle, 'MB', memoryBound);
  });

async function download(name, src) {
  const file = path.join(MEDIA, path.basename(src));
  let bytes = 0;
  const counted = (request, response) => {
    response.on('pipe', (body) =>
      body.on('data', ({ length }) => {
        bytes += length;
      }),
    );
    sendFile(request, response, file);
  };
  await onStage({ [src]: counted }, ({ page }) =>
    page.evaluate(async (src) => {
      Object.assign(v, { preload: 'metadata', src });
      await once(v, 'loadeddata');
      await until(() => v.networkState === v.NETWORK_IDLE);
    }, src),
  );
  report(`${name}: downloaded with preload="metadata"`, bytes / 1e6, 'MB');
}

export async function playback(clip) {
  const h264 = '-c:v libx264 -b:v 3M -g 60 -sc_threshold 0 -c:a aac -movflags +faststart';
  const mp4 = clip('720p.mp4', { height: 720, seconds: 15 }, h264);
  const mkv = clip('1080p.mkv', { height: 1080, seconds: 10 }, `${HEVC}:scenecut=0 -c:a ac3`);
  await responsiveness('720p H.264, WebCodecs', mp4, 'auto', 250);
  await responsiveness('720p H.264, wasm', mp4, 'wasm', 250);
  await responsiveness('1080p HEVC, wasm', mkv, 'wasm');
  await cost('720p H.264, WebCodecs', mp4, 'auto');
  await cost('1080p HEVC, wasm', mkv, 'wasm', 250);
  await download('720p H.264', mp4);
}
