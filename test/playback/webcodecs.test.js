// Chromium's decoders, wrapped to fail as browsers do, and to behave as Safari's are documented to.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture, range } from '../support/decoding.js';

const WORKER = 'anyvideo-decode.worker.js';
/** Code that runs ahead of the decode worker's own. */
let prelude = '';
const browser = useBrowser({
  routes: {
    [`/dist/${WORKER}`]: (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'no-store' })
        .end(prelude + fs.readFileSync(new URL(`../../dist/${WORKER}`, import.meta.url))),
    '/growing.h264': (_request, response) =>
      response.end(Buffer.concat([fixture('files/raw.h264'), fixture('codecs/above-8k.h264')])),
  },
});

function open(wrap = () => {}, ...args) {
  prelude = `(${wrap})(${args});`;
  return browser.open('', { init: decodingHelpers });
}

/** Reads a file from each start in turn. A letter for each frame says who decoded it: the Browser or WebAssembly. */
const read = (page, name, starts = [0], decoder = 'auto') =>
  page.evaluate(
    ([url, starts, decoder]) =>
      withMedia(url, { decoder }, async (media) => {
        const reads = [];
        for (const start of starts) {
          const frames = await framesOf(media, { start });
          const decoders = frames.map(({ native }) => (native ? 'B' : 'w')).join('');
          reads.push({ numbers: frames.map(({ number }) => number), decoders });
        }
        return reads;
      }),
    [name.startsWith('/') ? name : `/media/files/${name}`, starts, decoder],
  );

/** Ends a decoder with an error of that name, when `when` holds for a chunk. */
function failing(name, when) {
  let count = 0;
  self.VideoDecoder = class extends VideoDecoder {
    constructor(init) {
      super(init);
      this.init = init;
    }
    configure(config) {
      this.isFresh = true;
      super.configure(config);
    }
    decode(chunk) {
      const fails = when({ time: chunk.timestamp / 1e6, isFirst: this.isFresh, count: ++count });
      this.isFresh = false;
      if (!fails) return super.decode(chunk);
      this.close();
      this.init.error(new DOMException('Imitated.', name));
    }
  };
}

test('a decoder that the browser reclaims again and again is replaced by another of its own', async () => {
  const page = await open(failing, "'QuotaExceededError'", ({ count }) => count % 29 === 0);
  const reads = await read(page, 'plain.mp4', [0, 0, 0]);
  expect(reads).toEqual(Array(3).fill({ numbers: range(0, 40), decoders: 'B'.repeat(40) }));
});

test('WebCodecs returns after a packet that it cannot decode, and is given up at the third failure', async () => {
  const page = await open(failing, "'EncodingError'", ({ time }) => time === 1.5);
  const reads = await read(page, 'plain.mp4', [0, 0, 0, 0]);
  expect(reads.map(({ numbers }) => numbers)).toEqual(Array(4).fill(range(0, 40)));
  const [returns, givesUp] = [/^B+w+B{20}$/, /^B+w+$/];
  expect(reads.map(({ decoders }) => decoders)).toEqual(
    [returns, returns, givesUp, /^w+$/].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('seeks into an open GOP that the browser refuses are not held against it', async () => {
  const page = await open(failing, "'EncodingError'", ({ time, isFirst }) => isFirst && time > 0);
  const reads = await read(page, 'open-gop.mp4', [1.5, 2.5, 3.5, 2.5, 0]);
  expect(reads.map(({ numbers }) => numbers)).toEqual([15, 25, 35, 25, 0].map((first) => range(first, 40)));
  expect(reads.map(({ decoders }) => decoders[0]).join('')).toBe('wwwwB');
  expect(reads[4].decoders).toBe('B'.repeat(40));
});

test.each(['webcodecs', 'wasm'])(
  'a picture that grows past the limit in mid-stream is refused (%s)',
  async (decoder) => {
    expect(await read(await open(), '/growing.h264', [0], decoder)).toEqual({
      code: 'limit-exceeded',
      message: expect.stringMatching(/8192 x 4352/),
    });
  },
);

/** Pictures come out in decode order, and multichannel AAC ends the worker. */
function safari() {
  Object.defineProperties(navigator, {
    userAgent: {
      value: 'Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/26.0 Safari/605.1.15',
    },
    platform: { value: 'MacIntel' },
  });
  self.VideoDecoder = class extends VideoDecoder {
    constructor({ output, error }) {
      const [order, frames] = [[], new Map()];
      const inDecodeOrder = (frame) => {
        frames.set(frame.timestamp, frame);
        while (frames.has(order[0])) {
          output(frames.get(order[0]));
          frames.delete(order.shift());
        }
      };
      super({ output: inDecodeOrder, error });
      this.order = order;
    }
    reset() {
      this.order.length = 0;
      super.reset();
    }
    decode(chunk) {
      this.order.push(chunk.timestamp);
      super.decode(chunk);
    }
  };
  self.AudioDecoder = class extends AudioDecoder {
    configure(config) {
      if (config.numberOfChannels > 2) self.close();
      super.configure(config);
    }
  };
}

test.each([
  ['plain.mp4', 'B'],
  ['plain.ts', 'B'],
  ['h264.avi', 'w'],
  ['raw.h264', 'w'],
])('in Safari, the B-frames of %s come in order', async (name, decoder) => {
  const [{ numbers, decoders }] = await read(await open(safari), name);
  expect({ numbers, decoders }).toEqual({ numbers: range(0, 40), decoders: decoder.repeat(40) });
});

test.each([
  ['plain.mp4', 'webcodecs'],
  ['surround.m4a', 'wasm'],
  ['low-rate.aac', 'wasm'],
])('in Safari, the sound of %s is decoded by %s', async (name, expected) => {
  const decoderOf = async (page) =>
    page.evaluate(async (name) => {
      const audio = document.body.appendChild(document.createElement('any-audio'));
      Object.assign(audio, { preload: 'auto', src: `/media/files/${name}` });
      await until(() => audio.error || audio.readyState > 2);
      return audio.error?.message ?? audio.mediaInfo.tracks.find(({ type }) => type === 'audio').decoder;
    }, name);
  expect(await decoderOf(await open(safari))).toBe(expected);
  if (expected === 'wasm') expect(await decoderOf(await open())).toBe('webcodecs');
});
