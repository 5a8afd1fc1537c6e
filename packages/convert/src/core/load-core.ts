import { AnyVideoError, nodeHost } from '@anyvideo/runtime';
import { fetchFile } from '@ffmpeg/util';

const modules = new Map<string, Promise<WebAssembly.Module>>();

export const coreMissing = (url: string): AnyVideoError =>
  new AnyVideoError(
    'asset-missing',
    `The optional FFmpeg core, which has one, did not load from ${url}. To add it, install @ffmpeg/core, serve the two ` +
      'files of its dist/esm folder, and name that folder in configure({ ffmpegCoreBase }).',
  );

/** Fetches and compiles the core once for the page, so that a new instance costs milliseconds. */
export function loadCore(base: URL): Promise<WebAssembly.Module> {
  const url = new URL('ffmpeg-core.wasm', base);
  let module = modules.get(url.href);
  if (!module) {
    const node = url.protocol === 'file:' && nodeHost();
    module = (node ? node.readAsset(url) : fetchFile(url.href))
      .then((bytes) => WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>))
      .catch(() => {
        modules.delete(url.href);
        throw coreMissing(url.href);
      });
    modules.set(url.href, module);
  }
  return module;
}
