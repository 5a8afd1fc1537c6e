import { closedError, Signal } from '@anyvideo/runtime';
import type { FeedStatus } from '../feed';
import type { Ranges } from '../types';
import { BLOCK_SIZE, BlockCache } from './block-cache';
import type { Transport } from './transport';

const MIB = 2 ** 20;
const CACHE_BYTES = { local: 8 * MIB, ranges: 32 * MIB, sequential: 32 * MIB };
const READ_AHEAD_BYTES = 12 * MIB;
const PINNED_BYTES = 16 * MIB;
/** Requests grow with the stretch already read, so that a look at an index costs little and playback few round trips. */
const SMALLEST_REQUEST = 256 * 1024;
const LARGEST_REQUEST = 4 * MIB;
/** Waiting for a running download to come this far beats a new request. */
const NEARBY = 512 * 1024;
/** Each request repeats this many cached bytes, so that the cache can notice a file that has changed. */
const OVERLAP = 64;

/** One position in the file, for one demuxer. */
export interface ByteReader {
  /** Copies bytes at `position` and gives their count: 0 at the end of the file, undefined if they are not held. */
  read(position: number, into: Uint8Array): number | undefined;
  /** Resolves once `read` has an answer for the position last asked for. */
  fill(): Promise<void>;
  /**
   * 'read-ahead' downloads beyond its position, 'on-demand' only what it is waiting for, and 'cache-only' nothing: it
   * waits until another reader has fetched the bytes.
   */
  mode: 'read-ahead' | 'on-demand' | 'cache-only';
  /**
   * As this reader advances, the cache drops the oldest bytes that no reader needs, down to this many. With Infinity,
   * the default, bytes are dropped only when the cache is full.
   */
  historyLimit: number;
  /** Keeps what it reads from eviction: for the header, which every new demuxer needs again. */
  pinning: boolean;
  readonly position: number;
  close(): void;
}

/** The part of a reader's state that decides what is downloaded. */
interface Demand {
  position: number;
  waiting: boolean;
  mode: ByteReader['mode'];
}

interface Download {
  position: number;
  end: number;
  paused: boolean;
  owner: Demand;
  controller: AbortController;
}

/**
 * Gives any number of readers random access to one file, through a shared cache. Whenever a reader moves or bytes
 * arrive, it starts, pauses or cancels downloads, so that only those run that some reader needs.
 */
export class ByteStore {
  onchange: (() => void) | undefined;
  failure: Error | undefined;
  readonly #cache: BlockCache;
  readonly #demands = new Set<Demand>();
  readonly #downloads = new Set<Download>();
  readonly #pinned = new Set<number>();
  readonly #changed = new Signal();
  #readAhead = false;
  #postponed = false;

  constructor(readonly transport: Transport) {
    this.#cache = new BlockCache(CACHE_BYTES[transport.access], (start) => this.#isNeeded(start));
  }

  get size(): number | undefined {
    return this.transport.size;
  }

  get held(): Ranges {
    return this.transport.access === 'local' ? [[0, this.size ?? 0]] : this.#cache.ranges();
  }

  get network(): FeedStatus['network'] {
    const [first] = this.held;
    if (first?.[0] === 0 && first[1] === this.size) return 'complete';
    return this.#postponed || [...this.#downloads].some(({ paused }) => !paused) ? 'loading' : 'idle';
  }

  /** While read-ahead is `postponed` it fetches nothing, but `network` already says 'loading'. */
  setReadAhead(enabled: boolean, postponed = false): void {
    this.#readAhead = enabled && !postponed && this.transport.access !== 'local';
    this.#postponed = enabled && postponed;
    this.#reconcile();
  }

  open(): ByteReader {
    const reader: ByteReader & Demand = {
      position: 0,
      waiting: false,
      mode: 'on-demand',
      historyLimit: Infinity,
      pinning: false,
      read: (position, into) => {
        const block = position - (position % BLOCK_SIZE);
        const moved = reader.position < block || reader.position >= block + BLOCK_SIZE;
        reader.position = position;
        if (position >= (this.size ?? Infinity)) return 0;
        if (reader.pinning && this.#pinned.size * BLOCK_SIZE < PINNED_BYTES) this.#pinned.add(block);
        const count = this.#cache.read(position, into);
        if (count && moved) this.#trimHistory(reader.historyLimit);
        if (count && moved && this.#readAhead) this.#reconcile();
        return count || undefined;
      },
      fill: () => this.#fill(reader),
      close: () => {
        this.#demands.delete(reader);
        this.#reconcile();
      },
    };
    this.#demands.add(reader);
    return reader;
  }

  /** The first bytes of the file; fewer if they are slow to come. */
  async head(): Promise<Uint8Array> {
    const reader = this.open();
    const head = new Uint8Array(BLOCK_SIZE);
    try {
      await reader.fill();
      return head.subarray(0, reader.read(0, head));
    } finally {
      reader.close();
    }
  }

  /** Closes every reader. The cached bytes stay, and new readers can be opened. */
  closeReaders(): void {
    this.#demands.clear();
    this.#reconcile();
  }

  /** Ends every download, and fails every reader that waits. */
  close(): void {
    this.failure ??= closedError();
    for (const { controller } of this.#downloads) controller.abort();
    this.#changed.notify();
  }

  async #fill(demand: Demand): Promise<void> {
    demand.waiting = true;
    this.#reconcile();
    try {
      while (this.#isBlocked(demand)) {
        if (!this.#demands.has(demand)) throw closedError();
        if (this.failure) throw this.failure;
        await this.#changed.wait();
      }
    } finally {
      demand.waiting = false;
    }
  }

  #isBlocked({ position }: Demand): boolean {
    return position < (this.size ?? Infinity) && this.#cache.firstMissing(position, position + 1) <= position;
  }

  #trimHistory(limit: number): void {
    if (limit === Infinity) return;
    // A file that is cached whole stays so, because the page has been told that loading is complete.
    if (this.size !== undefined && this.#cache.firstMissing(0, this.size) >= this.size) return;
    this.#cache.trim(limit);
    this.onchange?.();
  }

  #isNeeded(start: number): boolean {
    if (this.#pinned.has(start)) return true;
    return [...this.#demands].some(({ position, mode }) => {
      const reach =
        mode === 'read-ahead' && this.#readAhead ? READ_AHEAD_BYTES : mode === 'cache-only' ? 0 : LARGEST_REQUEST;
      return start > position - 2 * BLOCK_SIZE && start <= position + reach;
    });
  }

  /** The next byte that a reader will lack, and whether to fetch it now. */
  #gapAhead(demand: Demand): { start: number; urgent: boolean } | undefined {
    const { position, mode, waiting } = demand;
    const start = this.#cache.firstMissing(position, position + READ_AHEAD_BYTES);
    if (mode === 'cache-only' || Math.max(start, position) >= (this.size ?? Infinity)) return;
    const early = mode === 'read-ahead' && this.#readAhead && start < position + READ_AHEAD_BYTES - LARGEST_REQUEST;
    return { start, urgent: early || (waiting && start <= position) };
  }

  /** Whether a running download will deliver the byte at `start` soon enough to wait for it. */
  #reaches({ position, end }: Download, start: number): boolean {
    return position <= start && (this.transport.access === 'sequential' || (start < end && start - position <= NEARBY));
  }

  /** Brings the set of downloads in line with what the readers need now. */
  #reconcile(): void {
    if (this.failure) return;
    const wanted = new Map<Download, boolean>();
    for (const demand of this.#demands) {
      const gap = this.#gapAhead(demand);
      if (!gap) continue;
      const running = [...this.#downloads].find((download) => this.#reaches(download, gap.start));
      const download = running ?? (gap.urgent ? this.#start(gap.start, demand) : undefined);
      if (download) wanted.set(download, gap.urgent || !!wanted.get(download));
    }
    const busy = [...wanted.values()].includes(true);
    for (const download of this.#downloads) {
      // A bounded request runs to its end, as a paused one would hold one of the browser's few connections.
      download.paused = this.transport.access === 'sequential' && !wanted.get(download);
      // A reader that hops between two places in the file will be back for the rest.
      const nearlyDone = this.#demands.has(download.owner) && download.end - download.position <= NEARBY;
      if (wanted.has(download) || !busy || (nearlyDone && !download.paused)) continue;
      download.controller.abort();
      this.#downloads.delete(download);
    }
    this.#changed.notify();
    this.onchange?.();
  }

  #start(position: number, owner: Demand): Download {
    const behind = this.#cache.heldBefore(position, LARGEST_REQUEST);
    const length = Math.min(Math.max(behind, SMALLEST_REQUEST), LARGEST_REQUEST);
    const download = { position, end: position + length, paused: false, owner, controller: new AbortController() };
    this.#downloads.add(download);
    this.#run(download, position - Math.min(behind, OVERLAP));
    return download;
  }

  async #run(download: Download, start: number): Promise<void> {
    const { signal } = download.controller;
    try {
      for await (const { position, data } of this.transport.read(start, download.end, signal)) {
        if (signal.aborted) return;
        this.#cache.write(position, data);
        download.position = position + data.length;
        this.#reconcile();
        while (download.paused && !signal.aborted) await this.#changed.wait();
      }
    } catch (error) {
      if (signal.aborted) return;
      this.failure ??= error as Error;
      this.#changed.notify();
      this.onchange?.();
    }
    this.#downloads.delete(download);
    this.#reconcile();
  }
}
