// @ffmpeg/ffmpeg's own worker, with a core that the page has compiled already.

/** Precedes the library's own messages. */
export interface Setup {
  module: WebAssembly.Module;
  coreUrl: string;
}

let setup: Setup;

async function createFFmpegCore(options: object) {
  // The core takes itself to be in a Web Worker, even in Node.
  if (!self.location) Object.assign(self, { location: new URL(setup.coreUrl) });
  // Unlike importScripts(), import() needs no Trusted Types policy.
  const create: (options: object) => Promise<unknown> = (await import(setup.coreUrl)).default;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => {
      WebAssembly.instantiate(setup.module, imports).then(receive).catch(reject);
      return {};
    };
    create({ ...options, instantiateWasm }).then(resolve, reject);
  });
}

// The library's load() imports a script and then calls the global that it expects the script to have defined.
Object.assign(self, { importScripts() {}, createFFmpegCore });

// An import would bring in its type declarations, which take the DOM's types away from the whole program.
declare const require: (name: string) => void;
require('@ffmpeg/ffmpeg/worker');

const library = self.onmessage;
self.onmessage = null;
addEventListener('message', (event) => {
  if (event.data.setup) setup = event.data.setup;
  else library?.call(self, event);
});
