// Frames a second in software, beside native ffmpeg on one thread, and on request beside @ffmpeg/core.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../bundle.mjs';
import { FFMPEG, MEDIA, onStage } from '../measuring.mjs';
import { ISOLATION } from '../static-server.mjs';
import { makeClips } from './decoding-clips.mjs';

/** The first round also warms up. */
const ROUNDS = 3;

// Each engine decodes the clip once, and gives the frame count and the milliseconds.
async function ours([url, threads]) {
  const media = await AnyVideo.openMedia(await (await fetch(url)).blob(), { decoder: 'wasm', threads });
  const start = performance.now();
  let frames = 0;
  for await (const frame of media.videoFrames()) {
    frames++;
    frame.close();
  }
  const took = performance.now() - start;
  media.close();
  return [frames, took];
}

async function core(url) {
  window.core ??= await (await import('/core/ffmpeg-core.js')).default();
  let frames = 0;
  window.core.setLogger(({ message }) => {
    frames = Number(/frame=\s*(\d+)/.exec(message)?.[1] ?? frames);
  });
  window.core.FS.writeFile('clip', new Uint8Array(await (await fetch(url)).arrayBuffer()));
  const start = performance.now();
  window.core.exec('-i', 'clip', '-f', 'null', '-');
  window.core.reset();
  return [frames, performance.now() - start];
}

function native(url) {
  const file = path.join(MEDIA, decodeURIComponent(path.basename(url)));
  const args = ['-benchmark', '-threads', '1', '-i', file, '-an', '-fps_mode', 'passthrough', '-f', 'null', '-'];
  const { status, stderr: log } = spawnSync(FFMPEG, args, { encoding: 'utf8' });
  if (status) throw new Error(`${FFMPEG} cannot decode ${file}:\n${log}`);
  return [Number([...log.matchAll(/frame=\s*(\d+)/g)].at(-1)[1]), /rtime=([\d.]+)/.exec(log)[1] * 1000];
}

function sendOrdinaryPage(_request, response) {
  for (const header of Object.keys(ISOLATION)) response.removeHeader(header);
  response.writeHead(200, { 'content-type': 'text/html' }).end('<script src="/dist/anyvideo.iife.js"></script>');
}

async function openOrdinaryPage(isolated) {
  const page = await isolated.browser().newPage();
  await page.goto(new URL('/ordinary', isolated.url()).href);
  if (await page.evaluate(() => crossOriginIsolated)) throw new Error('The ordinary page is isolated.');
  return page;
}

/** A browser gives less of the processor to a page that is not in front. */
async function runIn(page, engine, job) {
  await page.bringToFront();
  return page.evaluate(engine, job);
}

/**
 * The frames a second of each engine. They take turns, so that a drift of the machine hits all alike, and the best turn
 * counts, as other work on the machine only ever slows one.
 */
async function measure(engines, codec, url) {
  const speeds = {};
  let expected;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, engine] of Object.entries(engines)) {
      const [frames, ms] = await engine(url);
      expected ??= frames;
      if (frames !== expected) throw new Error(`"${name}" gave ${frames} of the ${expected} frames of ${codec}.`);
      speeds[name] = Math.max(speeds[name] ?? 0, (frames / ms) * 1000);
    }
  }
  return speeds;
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const printRow = ([title, ...cells]) => console.log(title.padEnd(8) + cells.map((cell) => cell.padStart(14)).join(''));

/** @ffmpeg/core has no decoder for these. */
const NOT_IN_CORE = ['av1', 'av110', 'vvc'];

export async function decoding(clip, options) {
  const clips = makeClips(clip, options);
  if (!clips.length) return;
  const routes = { '/core/': path.join(root, 'node_modules/@ffmpeg/core/dist/esm'), '/ordinary': sendOrdinaryPage };
  await onStage(routes, async ({ page }) => {
    const ordinary = await openOrdinaryPage(page);
    const engines = {
      native,
      '1 thread': (url) => runIn(page, ours, [url, 1]),
      '2 threads': (url) => runIn(page, ours, [url, 2]),
      '2 workers': (url) => runIn(ordinary, ours, [url, 2]),
    };
    const peer = options.core ? { '@ffmpeg/core': (url) => runIn(page, core, url) } : {};
    const ratios = Object.fromEntries(Object.keys({ ...engines, ...peer }).map((name) => [name, []]));
    const version = /version (\S+)/.exec(execFileSync(FFMPEG, ['-version'], { encoding: 'utf8' }))[1];
    console.log(`Frames a second, and the ratio to ffmpeg ${version} on one thread.`);
    console.log('Threads run on an isolated page, and workers on an ordinary one.');
    printRow(['', ...Object.keys(ratios)]);
    for (const [codec, url] of clips) {
      const speeds = await measure({ ...engines, ...(NOT_IN_CORE.includes(codec) ? {} : peer) }, codec, url);
      const cells = Object.entries(speeds).map(([name, speed]) => {
        ratios[name].push(speed / speeds.native);
        return `${Math.round(speed)}  ${(speed / speeds.native).toFixed(2)}`;
      });
      printRow([codec, ...cells]);
    }
    printRow(['mean', ...Object.values(ratios).map((all) => (all.length ? geometricMean(all).toFixed(2) : ''))]);
  });
}
