// Threads for the WebAssembly decoders in Node.
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';

/** The product's thread worker, on what Node has in place of a worker's `self`. */
const THREAD_WORKER = `
  const self = { close() {} };
  require('node:worker_threads').parentPort.once('message', (data) => self.onmessage({ data }));
  ${
    buildSync({
      entryPoints: [path.join(import.meta.dirname, '../../src/wasm/thread.worker.ts')],
      alias: { '@anyvideo/runtime': path.join(import.meta.dirname, '../../../runtime/src/index.ts') },
      bundle: true,
      write: false,
      logLevel: 'error',
    }).outputFiles[0].text
  }`;

/** A port to a new thread worker, which ends with the test. */
export function startThread() {
  const worker = new Worker(THREAD_WORKER, { eval: true });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(port2, [port2]);
  onTestFinished(() => worker.terminate());
  return port1;
}
