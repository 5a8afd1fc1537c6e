// Chromium, with one feature or another taken from its pages and its workers.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { ISOLATION, sendFile } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { HEVC_AC3, playThrough } from '../support/play-through.js';

const remove = (names) =>
  names
    .split(' ')
    .map((name) => `delete globalThis.${name};`)
    .join('');

const WITHOUT = {
  WebCodecs: remove(
    'VideoDecoder AudioDecoder VideoFrame AudioData EncodedVideoChunk EncodedAudioChunk VideoColorSpace',
  ),
  JSPI: remove('WebAssembly.Suspending WebAssembly.promising'),
  OffscreenCanvas: remove(
    'OffscreenCanvas OffscreenCanvasRenderingContext2D HTMLCanvasElement?.prototype.transferControlToOffscreen',
  ),
  SharedArrayBuffer: remove('SharedArrayBuffer'),
  AudioWorklet: remove('AudioWorkletNode BaseAudioContext?.prototype.audioWorklet'),
  WebAssembly: remove('WebAssembly'),
  // V8 has no switch for it, so validation fails as it would there: for a module that has the type v128.
  SIMD: '{ const { validate } = WebAssembly; WebAssembly.validate = (bytes) => !bytes.includes(0x7b) && validate(bytes); }',
};

let prelude = '';

function sendAsset(request, response, { pathname }) {
  const file = path.join(root, 'dist', path.basename(pathname));
  if (!file.endsWith('.worker.js')) return sendFile(request, response, file);
  response.writeHead(200, { 'content-type': 'text/javascript' }).end(prelude + fs.readFileSync(file, 'utf8'));
}

describe('an isolated page', () => {
  const session = useBrowser({ routes: { '/dist/': sendAsset }, headers: ISOLATION });

  function openWithout(feature) {
    prelude = WITHOUT[feature];
    return session.open('', { init: prelude });
  }

  test('without WebCodecs plays H.264 and AAC in WebAssembly', async () => {
    const page = await openWithout('WebCodecs');
    const played = await page.evaluate(playThrough, { src: '/media/files/plain.mp4' });
    expect(played).toEqual({ ...HEVC_AC3, decoders: ['h264 in wasm', 'aac in wasm'] });
  });

  test.each(['JSPI', 'OffscreenCanvas', 'SharedArrayBuffer', 'AudioWorklet'])(
    'without %s plays HEVC and AC-3',
    async (feature) => {
      const page = await openWithout(feature);
      expect(await page.evaluate(playThrough, { src: '/media/files/hevc-ac3.mkv' })).toEqual(HEVC_AC3);
    },
  );

  test.each(['SIMD', 'WebAssembly'])(
    'without %s plays what the browser can, and explains the rest',
    async (feature) => {
      const page = await openWithout(feature);
      const outcomes = await page.evaluate(async () => {
        const play = (name) => {
          const video = Object.assign(document.createElement('any-video'), { src: `/media/files/${name}` });
          return video.play().then(
            () => video.mediaInfo.tracks[0].decoder,
            () => video.error.message,
          );
        };
        return [
          await play('plain.mp4'),
          await play('open-gop.mpg'),
          await AnyVideo.openMedia('/media/files/plain.mp4').catch(({ code }) => code),
        ];
      });
      expect(outcomes).toEqual(['native', expect.stringContaining('no WebAssembly with SIMD'), 'unsupported-browser']);
    },
  );
});

describe('where sound starts only inside a gesture, as on iOS', () => {
  const session = useBrowser();

  function resumeOnlyInGestures() {
    const { resume, suspend } = AudioContext.prototype;
    window.contexts = [];
    window.AudioContext = class extends AudioContext {
      constructor(...args) {
        super(...args);
        contexts.push(this);
        suspend.call(this);
      }

      resume() {
        // `event` is set only while a handler of the event runs.
        this.unlocked ||= window.event?.type === 'click';
        return this.unlocked ? resume.call(this) : new Promise(() => {});
      }
    };
  }

  test.each([
    ['play() on a loaded element', 'preload="auto" src="/media/files/hevc-ac3.mkv"', 'v.play()'],
    ['play() before anything is loaded', 'preload="none" src="/media/files/hevc-ac3.mkv"', 'v.play()'],
    ['a new source and play()', '', "v.src = '/media/files/hevc-ac3.mkv'; v.play()"],
    ['unmuting', 'autoplay muted src="/media/files/hevc-ac3.mkv"', 'v.muted = false'],
  ])('%s starts it', async (_name, attributes, action) => {
    const html = `<any-video id="v" loop ${attributes}></any-video><button onclick="${action}">Go</button>`;
    const page = await session.open(html, { init: resumeOnlyInGestures });
    await page.evaluate(() => until(() => v.readyState >= 3 || !v.src || v.preload === 'none'));
    await page.click('body > button');
    expect(await page.evaluate(() => contexts.map(({ unlocked }) => unlocked))).toEqual([true]);
    await page.evaluate(() => until(() => contexts[0].state === 'running' && v.currentTime > 0));
  });
});
