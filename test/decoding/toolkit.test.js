import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers } from '../support/decoding.js';

const WORKER = `
  import { openMedia } from '/dist/anyvideo.js';
  const media = await openMedia('/media/files/hevc-ac3.mkv');
  const bitmap = await (await media.frameAt(1)).toImageBitmap({ width: 32 });
  postMessage([bitmap.width, bitmap.height, (await media.peaks({ count: 5 })).max.length]);`;

const session = useBrowser({
  routes: {
    '/worker.js': (_request, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(WORKER),
  },
});

function toolkitHelpers() {
  window.numbersAt = async (media, times, options) => {
    const numbers = [];
    for await (const frame of media.framesAt(times, options)) {
      numbers.push(await numberOf(frame));
      frame.close();
    }
    return numbers;
  };
  window.oneByOne = async (media, times, options) => {
    const numbers = [];
    for (const time of times) {
      const frame = await media.frameAt(time, options);
      numbers.push(await numberOf(frame));
      frame.close();
    }
    return numbers;
  };
}
const open = () => session.open('', { init: `(${decodingHelpers})(); (${toolkitHelpers})()` });

describe.each(['wasm', 'auto'])('framesAt() with %s', (decoder) => {
  test('gives what frameAt() does, for times in any order', async () => {
    const page = await open();
    const times = [1.3, 0, 0.05, 0.05, 0.07, 99, 0.52, -1, 0.92, 0.4, 0.96];
    for (const name of ['plain.mp4', 'open-gop.mp4', 'plain.ts', 'h264.avi', 'variable-rate.mkv']) {
      const seen = await page.evaluate(
        ([name, decoder, times]) =>
          withMedia(`/media/files/${name}`, { decoder }, async (media) => ({
            exact: [await numbersAt(media, times), await oneByOne(media, times)],
            keys: [await numbersAt(media, times, { keyFrame: true }), await oneByOne(media, times, { keyFrame: true })],
          })),
        [name, decoder, times],
      );
      expect(new Set(seen.exact?.[1]).size, JSON.stringify(seen)).toBeGreaterThan(4);
      expect(seen.exact[0], name).toEqual(seen.exact[1]);
      expect(seen.keys[0], name).toEqual(seen.keys[1]);
    }
  });
});

test('packets() and decoderConfig() drive WebCodecs, and a range holds all that its frames need', async () => {
  const page = await open();
  for (const name of ['plain.mp4', 'plain.ts', 'short-video.mkv']) {
    const seen = await page.evaluate(
      (name) =>
        withMedia(`/media/files/${name}`, {}, async (media) => {
          const [video, audio] = ['video', 'audio'].map((type) => media.info.tracks.find((t) => t.type === type));
          const decode = async (Decoder, Chunk, track, range) => {
            const outputs = [];
            const decoder = new Decoder({ output: (output) => outputs.push(output), error: reportError });
            decoder.configure(await media.decoderConfig(track));
            for await (const { data, time, isKey } of media.packets({ track: track.id, ...range }))
              decoder.decode(new Chunk({ data, timestamp: Math.round(time * 1e6), type: isKey ? 'key' : 'delta' }));
            await decoder.flush();
            const times = outputs.map(({ timestamp }) => timestamp / 1e6);
            for (const output of outputs) output.close();
            return times;
          };
          const range = { start: 0.3, end: 0.9 };
          return {
            ours: (await framesOf(media, range)).map(({ time }) => +time.toFixed(3)),
            pictures: (await decode(VideoDecoder, EncodedVideoChunk, video, range)).map((time) => +time.toFixed(3)),
            sound: await decode(AudioDecoder, EncodedAudioChunk, audio, range),
          };
        }),
      name,
    );
    expect(seen.ours?.length, JSON.stringify(seen)).toBeGreaterThan(3);
    expect(seen.pictures, name).toEqual(expect.arrayContaining(seen.ours));
    expect(seen.pictures.at(-1), name).toBeLessThan(1.3);
    expect([seen.sound[0] <= 0.3, seen.sound.at(-1) < 0.9, seen.sound.at(-1) > 0.8], name).toEqual([true, true, true]);
  }
});

test('peaks() are the extremes of the samples in each column', async () => {
  const page = await open();
  const cases = [
    ['rendering/flashes.mp4', { count: 97 }],
    ['rendering/flashes.mkv', { count: 40, start: 0.5, end: 2.25 }],
    ['rendering/tone.mp3', { count: 30, end: 45 }],
  ];
  for (const [name, options] of cases) {
    const { peaks, expected } = await page.evaluate(
      ([name, options]) =>
        withMedia(`/media/${name}`, { decoder: 'wasm' }, async (media) => {
          const { count, start = 0, end = media.info.duration } = options;
          const expected = { min: Array(count), max: Array(count) };
          for await (const { time, sampleRate, channels } of media.audioChunks(options))
            for (const samples of channels)
              for (const [at, sample] of samples.entries()) {
                const column = Math.min(
                  count - 1,
                  Math.floor(((time + (at + 0.5) / sampleRate - start) / (end - start)) * count),
                );
                expected.min[column] = Math.min(expected.min[column] ?? sample, sample);
                expected.max[column] = Math.max(expected.max[column] ?? sample, sample);
              }
          const { min, max } = await media.peaks(options);
          return { peaks: [...min, ...max], expected: [...expected.min, ...expected.max].map((value) => value ?? 0) };
        }),
      [name, options],
    );
    expect(Math.max(...expected), name).toBeGreaterThan(0.3);
    expect(peaks, name).toEqual(expected.map((value) => expect.closeTo(value, 1)));
  }
});

test('each call ends with its signal, names bad arguments, and leaves the media usable', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const media = await AnyVideo.openMedia('/media/files/plain.mp4');
    const drain = async (items) => {
      for await (const item of items) item.close?.();
    };
    const calls = (signal) => [
      media.frameAt(1, { signal }),
      drain(media.framesAt([0.2, 1], { signal })),
      drain(media.packets({ signal })),
      media.keyFrames({ signal }),
      media.peaks({ count: 9, signal }),
    ];
    const outcomes = (promises) =>
      Promise.all(promises.map((call) => call.catch((error) => error.code ?? error.name ?? error)));
    const controller = new AbortController();
    const aborted = outcomes(calls(controller.signal));
    controller.abort('mine');
    const refused = outcomes([media.peaks({ count: 0 }), drain(media.framesAt([NaN])), media.keyFrames({ track: 9 })]);
    const result = { aborted: await aborted, refused: await refused, after: await numbersAt(media, [0]) };
    const closed = outcomes(calls());
    media[Symbol.dispose]();
    return { ...result, closed: await closed };
  });
  expect(seen).toEqual({
    aborted: Array(5).fill('mine'),
    refused: ['RangeError', 'RangeError', 'no-such-track'],
    after: [0],
    closed: Array(5).fill('closed'),
  });
});

test('it all runs in a Web Worker', async () => {
  const page = await open();
  const answer = () =>
    new Promise((resolve) => {
      const worker = new Worker('/worker.js', { type: 'module' });
      worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message);
    });
  expect(await page.evaluate(answer)).toEqual([32, 24, 5]);
});
