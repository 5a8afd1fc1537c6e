// Frames a second in software at 1080p: ours by thread count, beside @ffmpeg/core and native ffmpeg on one thread.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { root } from '../bundle.mjs';
import { MEDIA, median, onStage } from '../measuring.mjs';

const FRAMES = 150;
export const HEVC = '-c:v libx265 -preset fast -b:v 4M -g 60 -x265-params log-level=error';
const CODECS = {
  'H.264': '-c:v libx264 -preset medium -b:v 6M -g 60',
  HEVC,
  'HEVC 10-bit': `${HEVC} -pix_fmt yuv420p10le`,
  'MPEG-2': '-c:v mpeg2video -b:v 15M -bf 2 -g 15',
  VP9: '-c:v libvpx-vp9 -deadline realtime -cpu-used 5 -b:v 4M -g 60',
};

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
  const args = ['-benchmark', '-threads', '1', '-i', path.join(MEDIA, path.basename(url)), '-f', 'null', '-'];
  const log = spawnSync('ffmpeg', args, { encoding: 'utf8' }).stderr;
  return [Number([...log.matchAll(/frame=\s*(\d+)/g)].at(-1)[1]), /rtime=([\d.]+)/.exec(log)[1] * 1000];
}

export async function decoding(clip) {
  const clips = Object.entries(CODECS).map(([name, settings]) => [
    name,
    clip(`${name.replace(/\W/g, '')}.mkv`, { height: 1080 }, settings),
  ]);
  await onStage({ '/core/': path.join(root, 'node_modules/@ffmpeg/core/dist/esm') }, async ({ page }) => {
    const threadCounts = [1, 2, 4, 8].filter((count) => count <= os.availableParallelism());
    const engines = {
      ...Object.fromEntries(threadCounts.map((n) => [`threads: ${n}`, (url) => page.evaluate(ours, [url, n])])),
      '@ffmpeg/core': (url) => page.evaluate(core, url),
      native,
    };
    const table = {};
    for (const [codec, url] of clips) {
      const speeds = Object.fromEntries(Object.keys(engines).map((name) => [name, []]));
      // Engines take turns, so that a drift of the machine hits all alike. The first round warms up.
      for (let round = 0; round < 4; round++) {
        for (const [name, engine] of Object.entries(engines)) {
          const [frames, ms] = await engine(url);
          if (frames !== FRAMES) throw new Error(`${name} gave ${frames} of the ${FRAMES} ${codec} frames`);
          if (round) speeds[name].push((frames / ms) * 1000);
        }
      }
      table[codec] = Object.fromEntries(Object.entries(speeds).map(([name, all]) => [name, Math.round(median(all))]));
    }
    console.log('Frames a second at 1080p');
    console.table(table);
  });
}
