import { closedError, hasCode, retryPolicy, Signal } from '@anyvideo/runtime';
import type { FeedStatus } from '../feed';
import type { Ranges } from '../types';
import { BLOCK_SIZE, BlockCache } from './block-cache';
import { Download, type Outage } from './download';
import {
  type FileProfile,
  LARGEST_ON_DEMAND,
  landingBytes,
  largestRequest,
  readAheadBytes,
  requestBytes,
  UNKNOWN_FILE,
} from './request-sizes';
import { Interruption, Retries, secondsNow } from './retries';
import type { Transport } from './transport';

const MIB = 2 ** 20;
const LOCAL_CACHE_BYTES = 8 * MIB;
/** Room for what has been read, besides the reading ahead. Readers run ahead of the playhead, whose bytes must stay. */
const HISTORY_BYTES = 20 * MIB;
const PINNED_BYTES = 16 * MIB;
/** Waiting for a running download to come this far beats a new request, however short the round trip. */
const NEARBY = 512 * 1024;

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
  /** Keeps what it reads from eviction: for the header, which is needed again if the file is probed anew. */
  pinning: boolean;
  readonly position: number;
  close(): void;
}

/** The part of a reader's state that decides what is downloaded. */
interface Demand {
  position: number;
  mode: ByteReader['mode'];
  /** Set while it waits for bytes. */
  wait?: { since: number; failure?: Error };
  /** The download that will bring the next bytes that it lacks. */
  download?: Download;
}

/**
 * Gives any number of readers random access to one file, through a shared cache. Whenever a reader moves or bytes
 * arrive, it starts, pauses or cancels downloads, so that only those run that some reader needs. A download
 * that fails is retried, and becomes an error only for a reader that has waited for it too long.
 */
export class ByteStore {
  onchange: (() => void) | undefined;
  failure: Error | undefined;
  /** Set once the bytes are known to be a file's, and not a live feed's. */
  profile: FileProfile | undefined;
  /** How many bytes the transport has delivered. */
  received = 0;
  readonly #cache: BlockCache;
  readonly #demands = new Set<Demand>();
  /** Each with the reader for which it was started. */
  readonly #downloads = new Map<Download, Demand>();
  readonly #pinned = new Set<number>();
  readonly #changed = new Signal();
  #readAhead = false;
  #postponed = false;
  /** When a reader last moved on or asked for bytes, in seconds. */
  #lastUse = 0;
  /** When the player ran out of things to play. Its decoders work seconds ahead, so their readers run dry sooner. */
  #dryFrom = 0;

  constructor(
    readonly transport: Transport,
    private readonly retries = new Retries(retryPolicy()),
  ) {
    const capacity = () =>
      transport.access === 'local' ? LOCAL_CACHE_BYTES : HISTORY_BYTES + readAheadBytes(this.profile ?? UNKNOWN_FILE);
    this.#cache = new BlockCache(capacity, (start) => this.#isNeeded(start));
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
    const running = [...this.#downloads.keys()].filter(({ paused }) => !paused);
    if (running.length && running.every(({ outage }) => outage)) return 'waiting';
    return this.#postponed || running.length ? 'loading' : 'idle';
  }

  /** See `Feed.setReadAhead`. */
  setReadAhead(enabled: boolean, postponed = false, canPlay = false): void {
    this.#dryFrom = canPlay ? Infinity : Math.min(this.#dryFrom, secondsNow());
    this.#readAhead = enabled && !postponed && this.transport.access !== 'local';
    this.#postponed = enabled && postponed;
    this.#reconcile();
  }

  open(): ByteReader {
    const reader: ByteReader & Demand = {
      position: 0,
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
        if (moved) this.#lastUse = secondsNow();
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

  /** The first bytes of the file; fewer if they are slow to come. They are the cache's own, and must not be changed. */
  async head(): Promise<Uint8Array> {
    const reader = this.open();
    try {
      await reader.fill();
      return this.#cache.head;
    } finally {
      reader.close();
    }
  }

  /** Ends every download, and fails every reader that waits. */
  close(): void {
    this.#fail(closedError());
  }

  async #fill(demand: Demand): Promise<void> {
    this.#lastUse = secondsNow();
    const wait: Demand['wait'] = { since: this.#lastUse };
    demand.wait = wait;
    this.#reconcile();
    // Reading a long way on, to the target of a seek, is worth avoiding if the server allows it after all.
    const { download } = demand;
    if (download && this.transport.access === 'sequential' && demand.position > download.position + LARGEST_ON_DEMAND) {
      this.transport.tryRanges?.(download.signal).then(() => this.#reconcile());
    }
    try {
      while (this.#isBlocked(demand)) {
        if (!this.#demands.has(demand)) throw closedError();
        const failure = this.failure ?? wait.failure;
        if (failure) throw failure;
        await this.#changed.wait();
      }
    } finally {
      demand.wait = undefined;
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

  /** How far beyond its position a reader may have bytes fetched. */
  #reachOf({ mode }: Demand): number {
    if (mode === 'cache-only') return 0;
    return mode === 'read-ahead' && this.#readAhead ? readAheadBytes(this.profile ?? UNKNOWN_FILE) : LARGEST_ON_DEMAND;
  }

  #isNeeded(start: number): boolean {
    if (this.#pinned.has(start)) return true;
    for (const demand of this.#demands) {
      if (start > demand.position - 2 * BLOCK_SIZE && start <= demand.position + this.#reachOf(demand)) return true;
    }
    return false;
  }

  /** The next byte that each reader will lack, and whether to fetch it now. They are in the order of the file. */
  #gaps(): Array<{ demand: Demand; start: number; urgent: boolean }> {
    const profile = this.profile ?? UNKNOWN_FILE;
    const ahead = readAheadBytes(profile);
    const gaps = [...this.#demands].flatMap((demand) => {
      const { position, mode, wait } = demand;
      if (mode === 'cache-only' || wait?.failure) return [];
      const start = this.#cache.firstMissing(position, position + ahead);
      if (Math.max(start, position) >= (this.size ?? Infinity)) return [];
      const early = mode === 'read-ahead' && this.#readAhead && start < position + ahead - largestRequest(profile);
      return [{ demand, start, urgent: early || (!!wait && start <= position) }];
    });
    return gaps.sort((a, b) => a.start - b.start);
  }

  get #nearby(): number {
    return Math.max(NEARBY, landingBytes(this.profile ?? UNKNOWN_FILE, this.transport.latency ?? 0));
  }

  /** Whether a running download will deliver the byte at `start` soon enough to wait for it. */
  #reaches({ position, end }: Download, start: number): boolean {
    if (position > start) return false;
    return this.transport.access === 'sequential' || (start < end && start - position <= this.#nearby);
  }

  /** Brings the set of downloads in line with what the readers need now. */
  #reconcile(): void {
    if (this.failure) return;
    const wanted = new Map<Download, boolean>();
    for (const demand of this.#demands) demand.download = undefined;
    for (const { demand, start, urgent } of this.#gaps()) {
      const running = [...wanted.keys(), ...this.#downloads.keys()].find((other) => this.#reaches(other, start));
      demand.download = running ?? (urgent ? this.#start(start, demand) : undefined);
      if (demand.download) wanted.set(demand.download, urgent || !!wanted.get(demand.download));
    }
    const busy = [...wanted.values()].includes(true);
    for (const [download, owner] of this.#downloads) {
      // A bounded request runs to its end, as a paused one would hold one of the browser's few connections.
      const isIdle = this.transport.access === 'sequential' && !wanted.get(download);
      // Retries for reading ahead rest during a long pause.
      const isDormant =
        !!download.outage && !this.#waitersFor(download).length && this.retries.isOverdue(this.#lastUse);
      download.paused = isIdle || isDormant;
      // A reader that hops between two places in the file will be back for the rest, as will the next after a probe.
      const mayReturn = this.#demands.has(owner) || !this.profile;
      const nearlyDone = mayReturn && download.end - download.position <= NEARBY;
      if (wanted.has(download) || (!download.outage && (!busy || (nearlyDone && !isIdle)))) continue;
      download.cancel();
      this.#downloads.delete(download);
    }
    this.#changed.notify();
    this.onchange?.();
  }

  #start(position: number, owner: Demand): Download {
    const profile = this.profile ?? UNKNOWN_FILE;
    const behind = this.#cache.heldBefore(position, largestRequest(profile));
    const length = requestBytes(
      profile,
      this.transport.latency ?? 0,
      behind,
      owner.mode === 'read-ahead' && this.#readAhead,
    );
    const download = new Download(position, this.#endBeforeOthers(position, length));
    this.#downloads.set(download, owner);
    download.run(this.transport, this.retries, {
      received: (chunk) => {
        this.received += chunk.data.length;
        this.#cache.write(chunk.position, chunk.data);
        this.#reconcile();
      },
      failed: (outage) => this.#downloadFailed(download, outage),
      finished: () => {
        this.#downloads.delete(download);
        this.#reconcile();
      },
    });
    return download;
  }

  /** Where a new download should end, so as not to fetch what is held or on its way. */
  #endBeforeOthers(position: number, length: number): number {
    let end = Math.ceil((position + length) / BLOCK_SIZE) * BLOCK_SIZE;
    for (const other of this.#downloads.keys()) {
      // The tracks of a seek land close together. One request for both is quicker than two that share the link.
      const takesOver = other.position === other.start && other.start - position <= this.#nearby;
      if (other.position > position && !takesOver)
        end = Math.min(end, Math.ceil(other.position / BLOCK_SIZE) * BLOCK_SIZE);
    }
    while (end - BLOCK_SIZE > position && this.#cache.firstMissing(end - BLOCK_SIZE, end) >= end) end -= BLOCK_SIZE;
    return end;
  }

  /** The readers that cannot do without this download now. */
  #waitersFor(download: Download): Demand[] {
    const isPressing = ({ mode }: Demand) => mode !== 'read-ahead' || this.#dryFrom < Infinity;
    return [...this.#demands].filter(
      (demand) => demand.download === download && demand.wait && isPressing(demand) && this.#isBlocked(demand),
    );
  }

  #downloadFailed(download: Download, { error, failures, since }: Outage): void {
    const mayPass = error instanceof Interruption;
    const isResumable = !!this.profile || !this.transport.mayBeLive;
    // Even a 404 is no reason to stop while there is something to play.
    if (!isResumable || !(mayPass || hasCode(error, 'http-status'))) return void this.#fail(error);
    for (const { wait, mode } of this.#waitersFor(download)) {
      if (!wait) continue;
      const waitsOn = this.received
        ? mayPass && !this.retries.isOverdue(Math.max(since, wait.since, mode === 'read-ahead' ? this.#dryFrom : 0))
        : this.retries.mayReopen(error, failures);
      if (waitsOn) continue;
      // When playback itself has run dry, the source has failed. A seek or a preview fails alone.
      if (mode === 'read-ahead') return void this.#fail(error);
      wait.failure = error;
    }
    this.#reconcile();
  }

  #fail(error: Error): void {
    this.failure ??= error;
    for (const download of this.#downloads.keys()) download.cancel();
    this.#downloads.clear();
    this.#changed.notify();
    this.onchange?.();
  }
}
