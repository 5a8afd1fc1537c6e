// Workers, assets and files in Node, in the shapes that the rest of the code knows from browsers.
import { open, readFile, stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker as Thread } from 'node:worker_threads';
import { AnyVideoError, messageOf } from '../errors';

export const cores = availableParallelism();

export const readAsset = (url: URL): Promise<Uint8Array<ArrayBuffer>> => readFile(url);

/** Gives a thread the globals of a Web Worker, and then runs the worker's script. */
const BOOTSTRAP = `
  const { parentPort, workerData } = require('node:worker_threads');
  for (const name of ['postMessage', 'addEventListener', 'removeEventListener'])
    globalThis[name] = parentPort[name].bind(parentPort);
  globalThis.self = globalThis;
  globalThis.navigator ??= { hardwareConcurrency: workerData.cores };
  import(workerData.script);`;

/** The thread does not keep the process alive. A `WorkerClient` does, while it waits for an answer. */
export function startWorker(script: URL): Worker {
  const thread = new Thread(BOOTSTRAP, { eval: true, workerData: { script: script.href, cores }, execArgv: [] });
  const worker = Object.assign(new EventTarget(), {
    postMessage: (message: unknown, transfer?: Transferable[]) => thread.postMessage(message, transfer),
    terminate: () => void thread.terminate(),
  });
  thread
    .on('message', (data) => worker.dispatchEvent(Object.assign(new Event('message'), { data })))
    .on('error', (error) => worker.dispatchEvent(Object.assign(new Event('error'), { message: messageOf(error) })))
    .unref();
  return worker as unknown as Worker;
}

/** The file is opened for each read, so that nothing has to close it. */
async function openFile(path: string | URL) {
  const unreadable = (cause: unknown) =>
    new AnyVideoError('unreadable-file', `Could not read the file: ${messageOf(cause).slice(0, 300)}`);
  const stats = await stat(path).catch((error) => Promise.reject(unreadable(error)));
  if (!stats.isFile()) throw unreadable(`${path} is not a regular file`);
  return {
    size: stats.size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      const file = await open(path).catch((error) => Promise.reject(unreadable(error)));
      try {
        const bytes = new Uint8Array(length);
        return bytes.subarray(0, (await file.read(bytes, 0, length, offset)).bytesRead);
      } finally {
        await file.close();
      }
    },
  };
}

function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void iterator.return?.(),
  });
}

/** Turns paths, `file:` URLs and Node's streams into sources that a browser has too. Others pass as they are. */
export async function adaptSource<Source>(source: Source) {
  if (typeof source === 'string' || source instanceof URL) {
    if (/^(https?|wss?|data|blob):/i.test(String(source))) return source;
    return openFile(/^file:/i.test(String(source)) ? new URL(source) : source);
  }
  const isNodeStream = Symbol.asyncIterator in Object(source) && !(source instanceof ReadableStream);
  return isNodeStream ? streamOf(source as AsyncIterable<Uint8Array>) : source;
}
