// The built toolkit in Node itself, held against ffprobe.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { FIXTURES } from '../support/browser.js';

const ENTRY = pathToFileURL(path.join(root, 'dist/anyvideo.js')).href;
const run = promisify(execFile);
const inNode = async (code) => {
  const script = `import fs from 'node:fs'; import { openMedia } from '${ENTRY}'; ${code}`;
  const options = { cwd: FIXTURES, maxBuffer: 2 ** 28 };
  return JSON.parse((await run(process.execPath, ['--input-type=module', '-e', script], options)).stdout);
};

test('decodes paths, file URLs, Buffers and streams, and lets the process end with a media left open', async () => {
  const seen = await inNode(`
    const name = 'files/hevc-ac3.mkv';
    const url = new URL(name, '${pathToFileURL(FIXTURES)}/');
    const seen = [];
    for (const source of [name, url, fs.readFileSync(name), fs.createReadStream(name)]) {
      const media = await openMedia(source);
      const frame = await media.frameAt(1);
      const { width, height, data } = await frame.toImageData({ width: 32 });
      seen.push([frame.time, width, height, data[3], (await media.peaks({ count: 4, end: 1 })).max[1] > 0.01]);
      frame.close();
      if (source !== url) media.close();
    }
    for (const source of ['absent.mkv', 'files', {}]) seen.push(await openMedia(source).catch((e) => e.code ?? e.name));
    console.log(JSON.stringify(seen));`);
  expect(seen).toEqual([
    ...Array(4).fill([0.905, 32, 24, 255, true]),
    'unreadable-file',
    'unreadable-file',
    'TypeError',
  ]);
});

/** Files where we differ from ffprobe on purpose, which docs/decoding.md lists, and those that must not open. */
const DIFFERENT = {
  times: /^(bare\.h263|chained\.|changing\.ts|discontinuous\.ts)/,
  keys: /^(bare\.h263|h263p\.avi|packed)/,
  packets: /^(chained\.ogg|odd-side-track)/,
  refused: /^(encrypted|odd-main-track|too-|above-8k)/,
};

test.each(['files', 'codecs'])('packets() and keyFrames() agree with ffprobe on the fixtures in %s', async (folder) => {
  const names = fs.readdirSync(path.join(FIXTURES, folder)).filter((name) => !name.endsWith('.json'));
  const opened = names.filter((name) => !DIFFERENT.refused.test(name) && !DIFFERENT.packets.test(name));
  const ours = await inNode(`
    const files = {};
    // It keeps the workers running from one file to the next.
    await openMedia('files/plain.mp4');
    for (const name of ${JSON.stringify(opened)}) {
      const media = await openMedia('${folder}/' + name);
      files[name] = [];
      for (const { id, type, config } of media.info.tracks) {
        const packets = [];
        for await (const { data, time, isKey } of media.packets({ track: id })) packets.push({ size: data.length, time, isKey });
        files[name].push({ id, type, codec: config.codec, packets, keyFrames: await media.keyFrames({ track: id }) });
      }
      media.close();
    }
    console.log(JSON.stringify(files));`);

  for (const name of opened) {
    const entries = 'packet=stream_index,pts_time,size,flags';
    const args = ['-v', 'quiet', '-of', 'json', '-show_entries', entries, path.join(FIXTURES, folder, name)];
    const probed = JSON.parse((await run('ffprobe', args, { maxBuffer: 2 ** 28 })).stdout).packets;
    for (const { id, codec, packets, keyFrames } of ours[name]) {
      const theirs = probed.filter(({ stream_index }) => stream_index === id);
      const sizes = [packets, theirs].map((list) => list.map(({ size }) => Number(size)));
      const [bytes, theirBytes] = sizes.map((list) => list.reduce((sum, size) => sum + size, 0));
      const keyTimes = packets.filter(({ isKey }) => isKey).map(({ time }) => expect.closeTo(time, 4));
      expect.soft([bytes, keyFrames], name).toEqual([theirBytes, keyTimes]);
      // Versions of FFmpeg cut raw sound in different places, and give a start code's first zero to either packet.
      if (/pcm_/.test(codec)) continue;
      expect.soft(Math.max(...sizes[0].map((size, at) => Math.abs(size - sizes[1][at]))), name).toBeLessThanOrEqual(1);
      if (!DIFFERENT.keys.test(name))
        expect
          .soft(
            packets.map(({ isKey }) => isKey),
            name,
          )
          .toEqual(theirs.map(({ flags }) => flags[0] === 'K'));
      // Our times count from the start of the media.
      const offsets = packets.map(({ time }, at) => time - theirs[at].pts_time).filter(Number.isFinite);
      if (!DIFFERENT.times.test(name))
        expect.soft(Math.max(...offsets) - Math.min(...offsets), name).toBeLessThan(0.002);
    }
  }
});
