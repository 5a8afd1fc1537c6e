// Runs one ffmpeg command of @ffmpeg/ffmpeg, from bytes to bytes. The core leaks, so each gets a worker of its own.
import { AnyVideoError, LIMITS, messageOf, spawnWorker } from '@anyvideo/runtime';
import { FFmpeg } from '@ffmpeg/ffmpeg';
import { linkedController, unlessAborted } from '../streams';
import type { Setup } from './command-line.worker';
import { coreMissing, loadCore } from './load-core';

export interface Command {
  /** The options of the input and of the output, with spaces between them. */
  inputArgs: string;
  outputArgs: string;
  input: Uint8Array;
}

const crashed = (cause: string) => new AnyVideoError('crashed', `The FFmpeg core failed: ${cause}.`);

export async function runFfmpeg(coreBase: URL, command: Command, outer: AbortSignal): Promise<Uint8Array> {
  const module = await unlessAborted(loadCore(coreBase), outer);
  const worker = spawnWorker(new URL('./anyvideo-command-line.worker.js', import.meta.url));
  const lifetime = linkedController(outer);
  const ffmpeg = new FFmpeg();
  let silentSeconds = 0;
  const watchdog = setInterval(() => {
    if (++silentSeconds > LIMITS.workerStartSeconds) lifetime.abort(crashed('it has stopped answering'));
  }, 1000);
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    const missing = 'anyvideo-command-line.worker.js is missing, or blocked by the Content-Security-Policy.';
    lifetime.abort(event.message ? crashed(event.message) : new AnyVideoError('asset-missing', missing));
  });
  worker.addEventListener('message', () => {
    silentSeconds = 0;
  });
  try {
    const setup = { module, coreUrl: new URL('ffmpeg-core.js', coreBase).href };
    return await unlessAborted(execute(ffmpeg, worker, setup, command), lifetime.signal);
  } finally {
    lifetime.abort();
    clearInterval(watchdog);
    worker.terminate();
  }
}

async function execute(ffmpeg: FFmpeg, worker: Worker, setup: Setup, { inputArgs, outputArgs, input }: Command) {
  worker.postMessage({ setup });
  await load(ffmpeg, worker, setup.coreUrl).catch((error) => {
    throw /RangeError/.test(error) ? crashed(error) : coreMissing(setup.coreUrl);
  });
  let complaint = '';
  ffmpeg.on('log', ({ message }) => {
    if (/error|invalid|not |unable|unsupported/i.test(message)) complaint ||= message;
  });
  try {
    await ffmpeg.writeFile('/input', input);
    const exitCode = await ffmpeg.exec(`-hide_banner ${inputArgs} -i /input ${outputArgs} /output`.split(' '));
    if (exitCode) throw new Error(complaint || `exit code ${exitCode}`);
    return (await ffmpeg.readFile('/output')) as Uint8Array;
  } catch (error) {
    throw crashed(messageOf(error));
  }
}

/**
 * The library constructs its worker in a way that fails from a CDN and under Trusted Types, and has no option to take
 * one. It does so synchronously, so no other script can see the stand-in that hands it ours.
 */
function load(ffmpeg: FFmpeg, worker: Worker, coreURL: string): Promise<boolean> {
  const { Worker } = globalThis;
  const standIn = {
    postMessage: worker.postMessage.bind(worker),
    // Our workers in Node have no handler attributes.
    set onmessage(listener: (event: MessageEvent) => void) {
      worker.addEventListener('message', listener);
    },
  };
  globalThis.Worker = new Proxy(class {}, { construct: () => standIn }) as unknown as typeof Worker;
  try {
    return ffmpeg.load({ coreURL });
  } finally {
    globalThis.Worker = Worker;
  }
}
