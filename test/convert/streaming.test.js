// Long outputs, back-pressure, cancelling, live feeds and recording.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { countingWav } from '../support/synthetic.js';
import { decode, ffmpegOutput, near, probe, range, save, usePage } from './support.js';

const MIB = 2 ** 20;

describe('in Node', async () => {
  const { convert } = await import(pathToFileURL(`${root}/dist/anyvideo.js`).href);
  const chunksOf = async (stream) => {
    const chunks = [];
    for await (const chunk of stream) chunks.push(chunk);
    return chunks;
  };

  /** 30 MB: a second of lossless noise, forty times over. */
  const noise = '-f lavfi -i color=s=240x180:r=10:d=1,noise=alls=100:allf=t -f lavfi -i sine=d=1 -c:a aac';
  const ffmpeg = (args, file) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...args.split(' '), file]) && file;
  const second = ffmpeg(`${noise} -c:v libx264 -preset ultrafast -qp 1 -f matroska`, save(''));
  const large = ffmpeg(`-stream_loop 39 -i ${second} -c copy -f matroska`, save(''));
  const picturesOf = (file) => String(ffmpegOutput(file, '-map 0:v -c copy -f md5'));

  test.for(['mp4', 'fmp4', 'mkv'])('a long %s is sent as it is written, and is whole', async (format) => {
    const [chunks, progressAt] = [[], []];
    let progress;
    const onProgress = (fraction) => {
      progress = fraction;
    };
    for await (const chunk of convert(large, { format, onProgress })) {
      chunks.push(chunk);
      progressAt.push(progress);
    }
    // The first bytes leave before a quarter is written, and never more than a media box and a packet is held back.
    expect(progressAt[0]).toBeLessThan(0.25);
    const bursts = new Map();
    for (const [index, at] of progressAt.entries()) bursts.set(at, (bursts.get(at) ?? 0) + chunks[index].length);
    expect(Math.max(...bursts.values())).toBeLessThan(17 * MIB);
    const file = save(Buffer.concat(chunks));
    expect(picturesOf(file)).toBe(picturesOf(large));
    expect([Number(probe(file).format.duration)]).toEqual(near([Number(probe(large).format.duration)], 0.1));
  });

  test('patches make a long MP4 one media box', async () => {
    const patches = [];
    const bytes = Buffer.concat(await chunksOf(convert(large, { onPatch: (patch) => patches.push(patch) })));
    for (const { position, data } of patches) bytes.set(data, position);
    const boxes = [];
    for (let at = 0; at < bytes.length; at += bytes.readUInt32BE(at) || Infinity)
      boxes.push(bytes.toString('latin1', at + 4, at + 8));
    expect(boxes).toEqual(['ftyp', 'free', 'mdat', 'moov']);
    expect(picturesOf(save(bytes))).toBe(picturesOf(large));
  });

  test('a source of 2 GB is read only as fast as the output, and not at all after a cancel', async () => {
    const wav = countingWav(10_500);
    let [bytesRead, sent] = [0, 0];
    const read = async (offset, length) => {
      bytesRead += length;
      return wav.subarray(offset, offset + length);
    };
    const reader = convert({ size: wav.length, read }, { format: 'mkv' }).getReader();
    while (sent < 6 * MIB) sent += (await reader.read()).value.length;
    const settled = async () => {
      for (let before; before !== bytesRead; await new Promise((resolve) => setTimeout(resolve, 300)))
        before = bytesRead;
      return bytesRead;
    };
    const whileUnread = await settled();
    expect(whileUnread - sent).toBeLessThan(40 * MIB);
    await reader.cancel();
    expect(await settled()).toBe(whileUnread);
  });

  test('a stream becomes fragmented MP4, with its sound encoded by our module', async () => {
    const source = fs.createReadStream(`${FIXTURES}/convert/h264-aac.ts`);
    const bytes = Buffer.concat(await chunksOf(convert(source, { format: 'fmp4', audio: { codec: 'opus' } })));
    const { codecs, frames, clicks } = decode(save(bytes));
    expect(codecs).toBe('h264 opus');
    expect(frames.map(({ number }) => number)).toEqual(range(0, 39));
    expect(clicks.map((time) => time - frames[0].time)).toEqual(near([0.5, 1.5, 2.5, 3.5], 0.002));
  });

  test('video is encoded by the core', async () => {
    const bytes = Buffer.concat(await chunksOf(convert(`${FIXTURES}/convert/hevc-ac3.mkv`, { end: 1 })));
    const { codecs, frames } = decode(save(bytes));
    expect([codecs, frames.map(({ number }) => number)]).toEqual(['h264 aac', range(0, 9)]);
  });
});

describe('in a page', () => {
  const browser = useBrowser();
  const shared = usePage(browser);
  const decodeBase64 = (text) => decode(save(Buffer.from(text, 'base64')));

  test('a live feed is written while it lasts, and `stop` ends it as a whole file', async () => {
    const bytes = await shared.page.evaluate(async () => {
      const recorded = new Uint8Array(await (await fetch('/media/convert/h264-aac.ts')).arrayBuffer());
      // The feed repeats the file three times, and then neither goes on nor ends.
      const feed = new ReadableStream({
        start: (source) => [0, 1, 2].forEach(() => void source.enqueue(recorded.slice())),
      });
      const stop = new AbortController();
      const chunks = [];
      for await (const chunk of AnyVideo.convert(feed, { stop: stop.signal }))
        if (chunks.push(chunk) === 4) stop.abort();
      return new Uint8Array(await new Blob(chunks).arrayBuffer()).toBase64();
    });
    const { frames, complaints } = decodeBase64(bytes);
    expect(complaints).toEqual([]);
    expect(frames.slice(0, 30).map(({ number }) => number)).toEqual(range(0, 29));
  });

  test('the element records from the key frame before its playhead, and no further than it has played', async () => {
    const seen = await shared.page.evaluate(async () => {
      const video = Object.assign(document.createElement('any-video'), { muted: true });
      document.body.replaceChildren(video);
      const refusal = await failureOf(drain(video.record()));
      video.src = '/media/convert/h264-aac.mp4#t=1.25,2.2';
      await once(video, 'canplay');
      const stop = new AbortController();
      const recording = drain(video.record({ stop: stop.signal }));
      await Promise.all([once(video, 'pause'), video.play()]);
      await sleep(500);
      stop.abort();
      const bytes = new Uint8Array(await (await recording).arrayBuffer()).toBase64();
      const { currentTime } = video;
      video.removeAttribute('src');
      video.load();
      return { refusal, bytes, currentTime };
    });
    expect(seen.refusal).toMatch(/^InvalidStateError/);
    const { frames, clicks, codecs } = decodeBase64(seen.bytes);
    expect(codecs).toBe('h264 aac');
    expect(frames.slice(0, 10).map(({ number }) => number)).toEqual(range(10, 19));
    expect(frames.at(-1).number).toBeLessThanOrEqual(10 * seen.currentTime);
    expect([clicks[0] - frames[0].time]).toEqual(near([0.5], 0.002));
  });

  test('cancelling in the middle of encoding ends every worker', async () => {
    await shared.page.evaluate(async () => {
      const reader = AnyVideo.convert('/media/convert/hevc-ac3.mkv', {
        onProgress: (fraction) => fraction > 0 && reader.cancel(),
      }).getReader();
      await reader.read();
    });
    await expect.poll(() => shared.page.workers().length).toBe(0);
  });

  test('it runs in a Web Worker', async () => {
    const bytes = await shared.page.evaluate(async () => {
      const code = `
        const { convert } = await import('${location.origin}/dist/anyvideo.js');
        const bytes = await new Response(convert('${location.origin}/media/convert/hevc-ac3.mkv')).bytes();
        postMessage(bytes.toBase64());`;
      const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
      const { data } = await once(worker, 'message');
      worker.terminate();
      return data;
    });
    const { codecs, frames } = decodeBase64(bytes);
    expect([codecs, frames.length]).toEqual(['h264 aac', 40]);
  });
});
