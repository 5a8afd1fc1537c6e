// What lazily loaded subtitle code takes from the main bundle, where the asset locator and the module cache live.
import { locateAsset, WorkerClient } from '@anyvideo/runtime';
import { loadModule, remotePackets } from '@anyvideo/wasm-decoder/internal';
import type { LibassAssets } from './libass';
import type { LibassWorker } from './libass.worker';
import type { SubtitleWorker } from './subtitles.worker';

export const decoderHost = {
  remotePackets,
  loadDecoders: () => loadModule('subtitles'),
  startDecoder: () => new WorkerClient<SubtitleWorker>(new URL('./anyvideo-subtitles.worker.js', import.meta.url)),
  startLibass: () => new WorkerClient<LibassWorker>(new URL('./anyvideo-libass.worker.js', import.meta.url)),
  libassAssets: (): LibassAssets => ({
    script: locateAsset(new URL('./anyvideo-libass.js', import.meta.url)).href,
    wasm: locateAsset(new URL('./anyvideo-libass.wasm', import.meta.url)).href,
    font: locateAsset(new URL('./anyvideo-libass.woff2', import.meta.url)).href,
  }),
};

export type DecoderHost = typeof decoderHost;
