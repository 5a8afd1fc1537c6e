// @ffmpeg/ffmpeg's own worker, with a core that is compiled already and that reads and writes through us.
import { type FileSystem, mountInput, mountPipe } from './core/virtual-files';
import type { Report, Setup } from './protocol';

type CreateCore = (options: object) => Promise<{ FS: FileSystem }>;

let setup: Setup;

const report = (message: Report) => postMessage(message, { transfer: message.chunk ? [message.chunk.buffer] : [] });

/** ffprobe leaves by exit() on some faults, but the core takes only an abort for the orderly end of a command. */
function quit(): never {
  throw new Error('Aborted');
}

async function createFFmpegCore(options: object) {
  const { module, coreUrl, input, chunkBytes } = setup;
  // Unlike importScripts(), import() needs no Trusted Types policy.
  const create: CreateCore = (await import(coreUrl)).default;
  const core = await new Promise<{ FS: FileSystem }>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => {
      WebAssembly.instantiate(module, imports).then(receive).catch(reject);
      return {};
    };
    create({ ...options, instantiateWasm, quit }).then(resolve, reject);
  });
  mountInput(core.FS, input, report);
  mountPipe(core.FS, chunkBytes, report);
  return core;
}

// The library's load() imports a script and then calls the global that it expects the script to have defined.
Object.assign(self, { importScripts() {}, createFFmpegCore });

// An import would bring in its type declarations, which take the DOM's types away from the whole program.
declare const require: (name: string) => void;
require('@ffmpeg/ffmpeg/worker');

const library = self.onmessage;
self.onmessage = (event) => {
  if (event.data.setup) setup = event.data.setup;
  else library?.call(self, event);
};
