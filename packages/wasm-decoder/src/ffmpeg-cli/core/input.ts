import { AnyVideoError } from '@anyvideo/runtime';
import type { ByteReader, ByteStore } from '../../bytes/byte-store';
import { InputConnection } from '../../bytes/input-connection';
import { UNKNOWN_FILE } from '../../bytes/request-sizes';
import { type FeedOptions, type MediaInput, type ResolvedInput, resolveInput } from '../../file/input';
import { linkInput } from '../../file/input-link';
import { BLOCK_BYTES, type Blocks, type InputFile } from '../protocol';

const MIB = 2 ** 20 / BLOCK_BYTES;
/** All in blocks. */
const CACHED = 48 * MIB;
const LARGEST_SPAN = 8 * MIB;
const MAX_PER_COMMAND = 1024 * MIB;

/** Formats without a header, which FFmpeg knows by the name alone. Any other name would only lend garbage credit. */
const HEADERLESS = /\.(gsm|g722|722|g723_1|tco|rco|g729|al|ul|sln|aptx|aptxhd|sbc|msbc|dfpwm|cdg|adp|dtk)$/i;

/** The bytes of a file, in the form that a command can read without waiting. */
export class Input {
  readonly path: string;
  readonly store: ByteStore;
  readonly #unlink: () => void;
  /** In order of use. */
  readonly #cache: Blocks = new Map();
  /** Stands where the last download ended, for the store to read ahead from. */
  readonly #scout: ByteReader;

  private constructor(
    private readonly source: ResolvedInput,
    options: FeedOptions,
  ) {
    const name = source instanceof URL ? source.pathname : ((source as File).name ?? '');
    this.path = `/input${HEADERLESS.exec(name)?.[0] ?? ''}`;
    const { input, host, close } = linkInput(source, options);
    this.#unlink = close;
    this.store = new InputConnection(input, host).store;
    this.store.profile = UNKNOWN_FILE;
    this.#scout = this.store.open();
    this.#scout.mode = 'read-ahead';
  }

  static async open(source: MediaInput, options: FeedOptions): Promise<Input> {
    return new Input(await resolveInput(source, options.signal), options);
  }

  async head(signal: AbortSignal): Promise<Uint8Array> {
    return new Uint8Array(await (await this.#block(0, signal)).arrayBuffer());
  }

  /** `held` are the blocks that a command has needed so far, which the cache may have let go. */
  file(held: Blocks): InputFile {
    const content = this.source instanceof Blob ? this.source : new Map([...this.#cache, ...held]);
    return { path: this.path, size: this.store.size, content };
  }

  /** Keeps a block that a command has read for its next attempt. */
  hold(index: number, block: Blob, held: Blocks): void {
    held.set(index, block);
    this.#cache.delete(index);
    this.#cache.set(index, block);
    if (this.#cache.size > CACHED) this.#cache.delete(this.#cache.keys().next().value as number);
  }

  /**
   * Fetches a missing block and, for up to `patienceMs`, those after it. Each miss costs a command its work so far,
   * so the span doubles with what has been read.
   */
  async supply(index: number, held: Blocks, patienceMs: number, signal: AbortSignal): Promise<void> {
    if (held.size >= MAX_PER_COMMAND) {
      throw new AnyVideoError('limit-exceeded', 'More than the limit of 1 GiB would have to be downloaded in one go.');
    }
    let behind = 0;
    while (behind < LARGEST_SPAN && this.#cache.has(index - behind - 1)) behind++;
    const end = index + Math.max(behind, held.size, 1);
    let deadline = Infinity;
    for (let next = index; next < end && performance.now() < deadline; next++) {
      if (next * BLOCK_BYTES >= (this.store.size ?? Infinity)) break;
      this.hold(next, await this.#block(next, signal), held);
      if (next === index) deadline = performance.now() + patienceMs;
    }
  }

  close(): void {
    this.#cache.clear();
    this.#scout.close();
    this.store.close();
    this.#unlink();
  }

  async #block(index: number, signal: AbortSignal): Promise<Blob> {
    signal.throwIfAborted();
    const cached = this.#cache.get(index);
    if (cached) return cached;
    const bytes = new Uint8Array(BLOCK_BYTES);
    const reader = this.store.open();
    signal.addEventListener('abort', reader.close);
    try {
      let filled = 0;
      for (let count: number | undefined; filled < BLOCK_BYTES && count !== 0; filled += count ?? 0) {
        count = reader.read(index * BLOCK_BYTES + filled, bytes.subarray(filled));
        if (count === undefined) await reader.fill();
      }
      this.#scout.read(index * BLOCK_BYTES, new Uint8Array(1));
      return new Blob([bytes.subarray(0, filled)]);
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      signal.removeEventListener('abort', reader.close);
      reader.close();
    }
  }
}
