import { AnyVideoError, LIMITS, messageOf } from '@anyvideo/runtime';
import { FFmpeg } from '@ffmpeg/ffmpeg';
import type { Report, Setup } from '../protocol';
import { coreMissing } from './load-core';

/** Spent instances wait for the garbage collector, whereas the end of their worker frees them for certain. */
const COMMANDS_PER_WORKER = 12;

export interface Command {
  program: 'ffmpeg' | 'ffprobe';
  args: string[];
  /** The size of the pieces that `onChunk` gets of what is written to the pipe. Only the last is shorter. */
  chunkBytes?: number;
  /** A file to read back after a success. */
  output?: string;
  onChunk?(chunk: Uint8Array<ArrayBuffer>): void;
  onProgress?(seconds: number): void;
}

export interface Outcome {
  exitCode: number;
  output?: Uint8Array;
}

export interface Listener {
  log(line: string, stream: string): void;
  report(report: Report): void;
}

/** One worker of @ffmpeg/ffmpeg. The core leaks and fails after some tens of commands, so each gets a new instance. */
export class CoreWorker {
  readonly #ffmpeg = new FFmpeg();
  #commands = 0;
  #isClosed = false;

  constructor(private readonly worker: Worker) {}

  get isSpent(): boolean {
    return this.#isClosed || this.#commands >= COMMANDS_PER_WORKER;
  }

  /** One at a time. Nothing but the worker's end can stop a command, so aborting closes it. */
  async run(command: Command, setup: Setup, listener: Listener, signal: AbortSignal): Promise<Outcome> {
    const done = new AbortController();
    const untilDone = { signal: done.signal };
    let silentSeconds = 0;
    let watchdog: ReturnType<typeof setInterval> | undefined;
    const onLog = ({ message, type }: { message: string; type: string }) => listener.log(message, type);
    const onProgress = ({ time }: { time: number }) => command.onProgress?.(time / 1e6);
    const onMessage = ({ data }: MessageEvent<Report & { type?: string }>) => {
      // A decoder that is stuck may well complain for ever.
      if (data.type !== 'LOG') silentSeconds = 0;
      if (data.type || this.#isClosed) return;
      listener.report(data);
      if (data.chunk) command.onChunk?.(data.chunk);
    };
    this.#commands++;
    this.#ffmpeg.on('log', onLog);
    this.#ffmpeg.on('progress', onProgress);
    this.worker.addEventListener('message', onMessage, untilDone);
    try {
      return await new Promise((resolve, reject) => {
        const fail = (error: unknown) => {
          reject(error);
          this.close();
        };
        const onError = (event: ErrorEvent) => {
          event.preventDefault();
          fail(event.message ? crashed(event.message) : workerMissing());
        };
        signal.addEventListener('abort', () => fail(signal.reason), untilDone);
        this.worker.addEventListener('error', onError, untilDone);
        watchdog = setInterval(() => {
          if (++silentSeconds > LIMITS.workerStartSeconds) fail(crashed('it has stopped answering'));
        }, 1000);
        this.#execute(command, setup).then(resolve, reject);
      });
    } finally {
      done.abort();
      clearInterval(watchdog);
      this.#ffmpeg.off('log', onLog);
      this.#ffmpeg.off('progress', onProgress);
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#ffmpeg.terminate();
    this.worker.onmessage = null;
  }

  async #execute({ program, args, output }: Command, setup: Setup): Promise<Outcome> {
    this.worker.postMessage({ setup });
    await this.#load(setup.coreUrl).catch((error) => {
      throw /RangeError/.test(error) ? crashed(error) : coreMissing(setup.coreUrl);
    });
    try {
      const exitCode = await (program === 'ffmpeg' ? this.#ffmpeg.exec(args) : this.#ffmpeg.ffprobe(args));
      if (!output || exitCode) return { exitCode };
      return { exitCode, output: (await this.#ffmpeg.readFile(output)) as Uint8Array };
    } catch (error) {
      throw crashed(messageOf(error));
    }
  }

  /**
   * The library constructs its worker in a way that fails from a CDN and under Trusted Types, and has no option to
   * take one. It does so synchronously, so no other script can see the stand-in that hands it ours.
   */
  #load(coreURL: string): Promise<boolean> {
    const { Worker } = globalThis;
    globalThis.Worker = new Proxy(Worker, { construct: () => this.worker });
    try {
      return this.#ffmpeg.load({ coreURL });
    } finally {
      globalThis.Worker = Worker;
    }
  }
}

const crashed = (cause: string) => new AnyVideoError('crashed', `The FFmpeg core failed: ${cause}.`);

const workerMissing = () =>
  new AnyVideoError(
    'asset-missing',
    'anyvideo-ffmpeg-cli.worker.js is missing, or blocked by the Content-Security-Policy.',
  );
