import { AnyVideoError, closedError } from '@anyvideo/runtime';
import type { FeedOptions, MediaInput } from '../../file/input';
import type { Blocks, Host, Report } from '../protocol';
import { type Command, CoreWorker, type Outcome } from './core-worker';
import { Input } from './input';
import { loadCore } from './load-core';

const IDLE_MS = 15_000;
const LEAST_PATIENCE_MS = 400;
const KEPT_LOG_LINES = 200;

export interface Result extends Outcome {
  stdout: string[];
  /** The last lines only. */
  stderr: string[];
}

export interface Attempt {
  /** The blocks that earlier attempts at the same work have read. */
  held: Blocks;
  signal: AbortSignal;
  onLog?(line: string): void;
}

/** Runs ffmpeg and ffprobe on one file. Commands may overlap, each in a worker of its own. */
export class CommandLine {
  readonly #lifetime = new AbortController();
  #idle: CoreWorker | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    private readonly host: Host,
    readonly input: Input,
    outer: AbortSignal | undefined,
  ) {
    outer?.addEventListener('abort', () => this.close(outer.reason), { signal: this.signal });
  }

  /** Fetches nothing yet. Aborting the signal closes it. */
  static async open(host: Host, source: MediaInput, options: FeedOptions): Promise<CommandLine> {
    const input = await Input.open(source, options);
    options.signal?.throwIfAborted();
    return new CommandLine(host, input, options.signal);
  }

  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** The arguments that name the file. Whatever it refers to, such as a playlist's entries, stays out of reach. */
  get inputArgs(): string[] {
    return ['-hide_banner', '-protocol_whitelist', 'file', '-analyzeduration', '2M', '-i', this.input.path];
  }

  /** Repeats a command until it has had all the bytes that it needs. */
  async run(command: Command, held: Blocks = new Map()): Promise<Result> {
    for (;;) {
      const result = await this.attempt(command, { held, signal: this.signal });
      if (result) return result;
    }
  }

  /** Undefined if the command was broken off for want of bytes, which are then at hand. */
  async attempt(command: Command, { held, signal, onLog }: Attempt): Promise<Result | undefined> {
    const module = await unlessAborted(loadCore(this.host.coreBase), signal);
    signal.throwIfAborted();
    const input = this.input.file(held);
    const coreUrl = new URL('ffmpeg-core.js', this.host.coreBase).href;
    const stdout: string[] = [];
    const stderr: string[] = [];
    const heard: Report = {};
    const listener = {
      log(line: string, stream: string) {
        (stream === 'stdout' ? stdout : stderr).push(line);
        if (stderr.length > KEPT_LOG_LINES) stderr.shift();
        onLog?.(line);
      },
      report: (report: Report) => {
        Object.assign(heard, report);
        const block = input.content instanceof Map && input.content.get(report.read ?? -1);
        if (block) this.input.hold(report.read as number, block, held);
      },
    };
    const began = performance.now();
    const worker = this.#idle ?? new CoreWorker(this.host.spawn());
    this.#idle = undefined;
    try {
      const setup = { module, coreUrl, input, chunkBytes: command.chunkBytes ?? 1 };
      return { ...(await worker.run(command, setup, listener, signal)), stdout, stderr };
    } catch (error) {
      if (heard.unreadable) {
        throw new AnyVideoError('unreadable-file', `The file was moved, changed or is unreadable: ${heard.unreadable}`);
      }
      if (heard.missing === undefined) throw error;
    } finally {
      this.#park(worker);
    }
    await this.input.supply(heard.missing, held, Math.max(2 * (performance.now() - began), LEAST_PATIENCE_MS), signal);
  }

  close(reason: unknown = closedError()): void {
    this.#lifetime.abort(reason);
    this.#dismiss();
    this.input.close();
  }

  #park(worker: CoreWorker): void {
    if (worker.isSpent || this.signal.aborted) {
      worker.close();
      return;
    }
    this.#dismiss();
    this.#idle = worker;
    this.#idleTimer = setTimeout(() => this.#dismiss(), IDLE_MS);
  }

  #dismiss(): void {
    clearTimeout(this.#idleTimer);
    this.#idle?.close();
    this.#idle = undefined;
  }
}

/** FFmpeg's last word on what went wrong. */
export function complaintOf({ stderr }: Result): string {
  const line = stderr.findLast((text) => /error|invalid|not |unable|unsupported/i.test(text));
  return line?.replace(/^\s*(\[.*?\] |\/input\S*: )/, '').replace(/\.$/, '') ?? 'it is damaged or encrypted';
}

function unlessAborted<Value>(pending: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
