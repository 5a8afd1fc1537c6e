// Starts the workers that decode subtitles, and finds the files that they load.
import { locateAsset, WorkerClient } from '@anyvideo/runtime';
import { loadModule } from '@anyvideo/wasm-decoder/internal';
import type { LibassAssets } from './libass';
import type { LibassWorker } from './libass.worker';
import type { SubtitleWorker } from './subtitles.worker';

/** FFmpeg's subtitle decoders, compiled once for the page. */
export const loadDecoders = () => loadModule('subtitles');

export const startDecoder = () =>
  new WorkerClient<SubtitleWorker>(new URL('./anyvideo-subtitles.worker.js', import.meta.url));

export const startLibass = () =>
  new WorkerClient<LibassWorker>(new URL('./anyvideo-libass.worker.js', import.meta.url));

export const libassAssets = (): LibassAssets => ({
  script: locateAsset(new URL('./anyvideo-libass.js', import.meta.url)).href,
  wasm: locateAsset(new URL('./anyvideo-libass.wasm', import.meta.url)).href,
  font: locateAsset(new URL('./anyvideo-libass.woff2', import.meta.url)).href,
});
