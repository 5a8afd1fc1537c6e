// Memory and handles over long files, many loads and many elements.
import fs from 'node:fs';
import path from 'node:path';
import { encodeOnce, MEDIA, onStage, report } from '../measuring.mjs';

function clipOf(seconds, extension = 'mkv') {
  const sources = [
    '-f',
    'lavfi',
    '-i',
    'testsrc2=s=320x180:r=25:d=10,noise=alls=20:allf=t',
    '-f',
    'lavfi',
    '-i',
    'sine=d=10',
  ];
  encodeOnce(
    'loop.mkv',
    sources,
    '-c:v libx265 -preset ultrafast -b:v 600k -g 50 -x265-params log-level=error -c:a ac3',
  );
  const loop = ['-stream_loop', '-1', '-i', path.join(MEDIA, 'loop.mkv')];
  return encodeOnce(`${seconds}s.${extension}`, loop, `-t ${seconds} -c copy`);
}

async function collect(page) {
  for (const target of [page, ...page.workers()]) await target.evaluate(() => gc()).catch(() => {});
  await page.evaluate(() => sleep(1000));
}

/** Sends a clip with no length and no ranges, as a live feed comes. */
const asStream = (_request, response, url) =>
  fs.createReadStream(path.join(MEDIA, path.basename(url.pathname))).pipe(response);

const memoryAtEnd = (src) =>
  onStage({ '/stream/': asStream }, async ({ page, megabytes }) => {
    await page.evaluate(async (src) => {
      Object.assign(v, { defaultPlaybackRate: 16, src });
      await Promise.all([v.play(), once(v, 'ended')]);
    }, src);
    // Unlike gc(), this also reaches the audio thread, and has each heap give its spare pages back.
    const { bytes } = await page.evaluate(() => performance.measureUserAgentSpecificMemory());
    await collect(page);
    return { 'the process': await megabytes(), 'scripts and WebAssembly': bytes / 1e6 };
  });

export async function length() {
  const kinds = { file: clipOf, stream: (seconds) => clipOf(seconds, 'ts').replace('/clips/', '/stream/') };
  for (const [kind, urlOf] of Object.entries(kinds)) {
    const [short, long] = [await memoryAtEnd(urlOf(120)), await memoryAtEnd(urlOf(1200))];
    for (const what of Object.keys(short)) {
      report(`End of a 2-minute ${kind}: ${what}`, short[what], 'MB');
      report(`End of a 20-minute ${kind}: ${what}`, long[what], 'MB', Math.round(short[what] * 1.2));
    }
  }
}

/** Runs in the page: counts what is opened and not closed again. */
function countHandles() {
  const contexts = [];
  const frames = new Set();
  window.audioContexts = 0;
  window.AudioContext = new Proxy(AudioContext, { construct: (type, args) => ++audioContexts && new type(...args) });
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
    const { getContext } = prototype;
    prototype.getContext = function (type, options) {
      const context = getContext.call(this, type, options);
      if (type === 'webgl2') contexts.push(new WeakRef(context));
      return context;
    };
  }
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        const pixels = data?.value?.item?.pixels;
        if (pixels instanceof VideoFrame) frames.add(pixels);
      });
    }
  };
  window.handles = () => {
    const seen = frames.size;
    for (const frame of frames) if (!frame.codedWidth) frames.delete(frame);
    return {
      seen,
      frames: frames.size,
      contexts: contexts.filter((ref) => ref.deref()?.isContextLost() === false).length,
    };
  };
}

async function cycle([sources, count]) {
  for (let index = 0; index < count; index++) {
    const video = document.body.appendChild(document.createElement('any-video'));
    video.src = sources[index % sources.length];
    await video.play();
    await until(() => video.currentTime > 0.05);
    video.remove();
    // Nothing is unloaded by hand: a removed element is left to the collector, as pages leave it.
    if (index % 5 === 4) gc();
  }
}

export const cycles = () =>
  onStage({}, async ({ page, megabytes }) => {
    const sources = [clipOf(10), encodeOnce('h264.mp4', ['-i', path.join(MEDIA, 'loop.mkv')], '-preset ultrafast')];
    const devtools = await page.createCDPSession();
    await page.evaluate(countHandles);
    const after = async (count) => {
      await page.evaluate(cycle, [sources, count]);
      for (let round = 0; round < 3; round++) await collect(page);
      const handles = await page.evaluate(() => ({ ...handles(), audioContexts }));
      await collect(page);
      return {
        ...handles,
        heap: (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6,
        memory: await megabytes(),
      };
    };
    const [warm, done] = [await after(20), await after(200)];
    if (!done.seen) throw new Error('No VideoFrame was seen, so the count of open ones says nothing.');
    report('After 200 cycles: workers', page.workers().length, '', 0);
    report('After 200 cycles: open VideoFrames', done.frames, '', 0);
    report('After 200 cycles: WebGL contexts', done.contexts, '', 0);
    report('After 200 cycles: AudioContexts ever made', done.audioContexts, '', 1);
    report('After 200 cycles: growth of the JavaScript heap', done.heap - warm.heap, 'MB', 1);
    report('After 200 cycles: growth of the process', done.memory - warm.memory, 'MB');
  });

export const crowd = () =>
  onStage({}, async ({ page, megabytes }) => {
    const idle = await megabytes();
    const failed = await page.evaluate(async (src) => {
      const videos = Array.from({ length: 20 }, () => document.body.appendChild(document.createElement('any-video')));
      for (const video of videos) Object.assign(video, { width: 96, autoplay: true, src });
      await Promise.race([until(() => videos.every((video) => video.ended || video.error)), sleep(60_000)]);
      return videos.filter((video) => !video.ended || !video.getVideoPlaybackQuality().totalVideoFrames).length;
    }, clipOf(10));
    report('Twenty elements at once: did not play to the end', failed, '', 0);
    report('Twenty elements at once: memory for each', ((await megabytes()) - idle) / 20, 'MB');
  });

export const feed = () =>
  onStage({}, async ({ page, megabytes }) => {
    const idle = await megabytes();
    let workers = 0;
    page.on('workercreated', () => {
      workers = Math.max(workers, page.workers().length);
    });
    const { failed, cores } = await page.evaluate(async (src) => {
      const videos = Array.from({ length: 500 }, () => document.body.appendChild(document.createElement('any-video')));
      for (const video of videos) Object.assign(video, { width: 96, preload: 'metadata', src });
      await Promise.race([until(() => videos.every((video) => video.readyState >= 2 || video.error)), sleep(300_000)]);
      return { failed: videos.filter((video) => video.readyState < 2).length, cores: navigator.hardwareConcurrency };
    }, clipOf(2));
    // Two source workers and a spare, with a decode worker for each core's pictures and each second core's sound.
    const lane = Math.min(cores, 8);
    report('500 paused elements: have no first frame', failed, '', 0);
    report('500 paused elements: most workers at once', workers, '', 3 + lane + Math.ceil(lane / 2));
    report('500 paused elements: memory for each', ((await megabytes()) - idle) / 500, 'MB');
  });
