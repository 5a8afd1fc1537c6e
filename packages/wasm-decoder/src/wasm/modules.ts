// Fetches and compiles the WebAssembly modules, once for the page.
import { AnyVideoError, locateAsset, messageOf, nodeHost, pageState } from '@anyvideo/runtime';
import type { ModuleName } from './families';

export type { ModuleName };

// Each address is written out, because that is the only form that bundlers follow.
const ADDRESSES: Record<ModuleName, () => URL> = {
  demux: () => new URL('./anyvideo-demux.wasm', import.meta.url),
  subtitles: () => new URL('./anyvideo-subtitles.wasm', import.meta.url),
  mux: () => new URL('./anyvideo-mux.wasm', import.meta.url),
  encode: () => new URL('./anyvideo-encode.wasm', import.meta.url),
  h264: () => new URL('./anyvideo-h264.wasm', import.meta.url),
  'h264-threads': () => new URL('./anyvideo-h264-threads.wasm', import.meta.url),
  hevc: () => new URL('./anyvideo-hevc.wasm', import.meta.url),
  'hevc-threads': () => new URL('./anyvideo-hevc-threads.wasm', import.meta.url),
  vvc: () => new URL('./anyvideo-vvc.wasm', import.meta.url),
  'vvc-threads': () => new URL('./anyvideo-vvc-threads.wasm', import.meta.url),
  vp9: () => new URL('./anyvideo-vp9.wasm', import.meta.url),
  'vp9-threads': () => new URL('./anyvideo-vp9-threads.wasm', import.meta.url),
  av1: () => new URL('./anyvideo-av1.wasm', import.meta.url),
  'av1-threads': () => new URL('./anyvideo-av1-threads.wasm', import.meta.url),
  mpeg: () => new URL('./anyvideo-mpeg.wasm', import.meta.url),
  'mpeg-threads': () => new URL('./anyvideo-mpeg-threads.wasm', import.meta.url),
  intra: () => new URL('./anyvideo-intra.wasm', import.meta.url),
  'intra-threads': () => new URL('./anyvideo-intra-threads.wasm', import.meta.url),
  vp8: () => new URL('./anyvideo-vp8.wasm', import.meta.url),
  vc1: () => new URL('./anyvideo-vc1.wasm', import.meta.url),
  aac: () => new URL('./anyvideo-aac.wasm', import.meta.url),
  mp3: () => new URL('./anyvideo-mp3.wasm', import.meta.url),
  ac3: () => new URL('./anyvideo-ac3.wasm', import.meta.url),
  dts: () => new URL('./anyvideo-dts.wasm', import.meta.url),
  opus: () => new URL('./anyvideo-opus.wasm', import.meta.url),
  flac: () => new URL('./anyvideo-flac.wasm', import.meta.url),
  wma: () => new URL('./anyvideo-wma.wasm', import.meta.url),
  amr: () => new URL('./anyvideo-amr.wasm', import.meta.url),
  pcm: () => new URL('./anyvideo-pcm.wasm', import.meta.url),
  'rare-demux': () => new URL('./anyvideo-rare-demux.wasm', import.meta.url),
  'rare-video-a': () => new URL('./anyvideo-rare-video-a.wasm', import.meta.url),
  'rare-video-a-threads': () => new URL('./anyvideo-rare-video-a-threads.wasm', import.meta.url),
  'rare-video-c': () => new URL('./anyvideo-rare-video-c.wasm', import.meta.url),
  'rare-video-c-threads': () => new URL('./anyvideo-rare-video-c-threads.wasm', import.meta.url),
  'rare-video-f': () => new URL('./anyvideo-rare-video-f.wasm', import.meta.url),
  'rare-video-f-threads': () => new URL('./anyvideo-rare-video-f-threads.wasm', import.meta.url),
  'rare-video-j': () => new URL('./anyvideo-rare-video-j.wasm', import.meta.url),
  'rare-video-j-threads': () => new URL('./anyvideo-rare-video-j-threads.wasm', import.meta.url),
  'rare-video-n': () => new URL('./anyvideo-rare-video-n.wasm', import.meta.url),
  'rare-video-n-threads': () => new URL('./anyvideo-rare-video-n-threads.wasm', import.meta.url),
  'rare-video-s': () => new URL('./anyvideo-rare-video-s.wasm', import.meta.url),
  'rare-video-s-threads': () => new URL('./anyvideo-rare-video-s-threads.wasm', import.meta.url),
  'rare-video-u': () => new URL('./anyvideo-rare-video-u.wasm', import.meta.url),
  'rare-video-u-threads': () => new URL('./anyvideo-rare-video-u-threads.wasm', import.meta.url),
  'rare-audio-a': () => new URL('./anyvideo-rare-audio-a.wasm', import.meta.url),
  'rare-audio-d': () => new URL('./anyvideo-rare-audio-d.wasm', import.meta.url),
  'rare-audio-m': () => new URL('./anyvideo-rare-audio-m.wasm', import.meta.url),
  'rare-audio-p': () => new URL('./anyvideo-rare-audio-p.wasm', import.meta.url),
  'rare-audio-t': () => new URL('./anyvideo-rare-audio-t.wasm', import.meta.url),
};

/** A module whose one function takes a v128, which only an engine with SIMD accepts. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0, 3, 2, 1, 0, 10, 4, 1, 2, 0, 11];

const compiled = pageState('wasm-modules', () => new Map<ModuleName, Promise<WebAssembly.Module>>());

async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  if (!globalThis.WebAssembly?.validate(new Uint8Array(SIMD_PROBE)))
    throw new AnyVideoError('unsupported-browser', 'This browser has no WebAssembly with SIMD, or it is turned off.');
  const url = locateAsset(ADDRESSES[name]());
  try {
    const node = url.protocol === 'file:' && nodeHost();
    if (node) return await WebAssembly.compile(await node.readAsset(url));
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    // Compiling during the download needs exactly this type, which many servers do not send.
    return await (response.headers.get('content-type') === 'application/wasm'
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch (error) {
    throw new AnyVideoError('asset-missing', `Could not load ${url}: ${messageOf(error)}`);
  }
}

export function loadModule(name: ModuleName): Promise<WebAssembly.Module> {
  const modules = compiled();
  let module = modules.get(name);
  if (!module) {
    module = compile(name);
    modules.set(name, module);
    module.catch(() => modules.delete(name));
  }
  return module;
}
