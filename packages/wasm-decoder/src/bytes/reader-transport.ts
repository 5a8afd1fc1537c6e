import { AnyVideoError, hasCode, messageOf, type RetryPolicy } from '@anyvideo/runtime';
import { Interruption, secondsNow, withTimeout } from './retries';
import type { Chunk, Transport } from './transport';

/** A read gives nothing until it has everything, so a long one would keep a demuxer waiting for its first bytes. */
const LARGEST_READ = 2 * 2 ** 20;

/** The page's `read`, as a worker can call it: a signal cannot be posted, so each call has a number to cancel it by. */
export interface RemoteReader {
  read(id: number, offset: number, length: number): Promise<Uint8Array>;
  cancel(id: number): void;
}

/** Reads a source whose bytes come from the page's own `{ size, read }`. */
export class ReaderTransport implements Transport {
  readonly access = 'ranges';
  #readCount = 0;
  #quickest: number | undefined;

  constructor(
    readonly size: number,
    private readonly reader: RemoteReader,
    private readonly policy: RetryPolicy,
  ) {}

  get latency(): number {
    return this.#quickest ?? 0;
  }

  async *read(start: number, end: number, signal: AbortSignal): AsyncIterable<Chunk> {
    for (let position = start; position < Math.min(end, this.size); ) {
      const data = await this.#readOnce(position, Math.min(end, this.size, position + LARGEST_READ) - position, signal);
      yield { position, data };
      position += data.length;
    }
  }

  async #readOnce(offset: number, length: number, signal: AbortSignal): Promise<Uint8Array> {
    signal.throwIfAborted();
    const id = this.#readCount++;
    const began = secondsNow();
    try {
      const data = await withTimeout(this.reader.read(id, offset, length), this.policy.timeout, signal);
      if (!data.length) throw new Error('it gave no bytes');
      this.#quickest = Math.min(this.#quickest ?? Infinity, secondsNow() - began);
      return data;
    } catch (error) {
      this.reader.cancel(id);
      const message = `The source's read() failed at byte ${offset}: ${messageOf(error)}`;
      if (hasCode(error, 'unreadable-file')) throw new AnyVideoError('unreadable-file', message);
      throw new Interruption('network', message, error instanceof AnyVideoError ? error.status : undefined);
    }
  }
}
