import { Budget, type Claim, closedError } from '@anyvideo/runtime';
import type { ByteStore } from '../bytes/byte-store';
import type { InputConnection } from '../bytes/input-connection';
import type { FeedStatus, PacketCursor, PacketSource } from '../feed';
import { LiveReader } from '../live/live-reader';
import { LiveSource } from '../live/live-source';
import type { TrackInfo } from '../types';
import type { Attached } from './attachments';
import { FileSource } from './file-source';
import { indexedKeyFrames } from './indexed-key-frames';
import { type DemuxerLoader, openMediaFile } from './open-media-file';

/** The files of this worker that are being probed, or have a demuxer though no cursor reads them. */
const demuxers = new Budget(6);

/**
 * One of the files or streams in a source worker. A demuxer holds the file's whole index in memory, so in a
 * crowd a file that nobody reads gives up its demuxer. It keeps its cached bytes, and is opened from them again by the
 * next cursor.
 */
export class EvictableSource implements PacketSource {
  onchange: (() => void) | undefined;
  #load!: DemuxerLoader;
  #source: FileSource | LiveSource | undefined;
  #reopening: Promise<FileSource | LiveSource> | undefined;
  #claim: Claim | undefined;
  #cursorCount = 0;
  #lateTracks: TrackInfo[] = [];
  /** What was known when the demuxer was given up. */
  #lastStatus: FeedStatus | undefined;
  /** The duration that a scan had found by then, which is better than a new scan's first estimate. */
  #scannedDuration: number | undefined;

  constructor(private readonly connection: InputConnection) {
    connection.onchange = () => this.onchange?.();
  }

  get store(): ByteStore {
    return this.connection.store;
  }

  /** Undefined until the file is open. */
  get status(): FeedStatus | undefined {
    const known = this.#source?.status ?? (this.#lastStatus && { ...this.#lastStatus, network: this.store.network });
    const late = this.#lateTracks.length ? { lateTracks: this.#lateTracks } : {};
    const status = known && {
      ...known,
      ...late,
      bytes: this.connection.received,
      retries: this.connection.retries.count,
    };
    const duration = this.#scannedDuration;
    return status && duration ? { ...status, duration, seekable: [[0, duration]] } : status;
  }

  get failure(): Error | undefined {
    return this.#source instanceof LiveSource ? this.#source.failure : this.store.failure;
  }

  async open(load: DemuxerLoader) {
    const { connection } = this;
    this.#load = load;
    for (let failures = 1; ; failures++) {
      try {
        // The first bytes are awaited outside the budget, so that a silent server keeps no other file waiting.
        await Promise.all([load('demux'), this.store.head()]);
        const { file } = await this.#probe();
        const status = this.status as FeedStatus;
        const lacksFonts = !!file.attachments?.areDeferred;
        return { info: { ...file.info, duration: status.duration }, status, live: file.isStream, lacksFonts };
      } catch (error) {
        // What may be a live feed cannot be resumed from a byte, so its probing starts afresh.
        if (!connection.mayReconnect || !connection.retries.mayReopen(error, failures)) throw error;
        await connection.reconnect(error, failures);
      }
    }
  }

  read(trackId: number, start: number): PacketCursor {
    let cursor = this.#source?.read(trackId, start);
    let isClosed = false;
    this.#cursorCount++;
    this.#updatePriority();
    return {
      next: async () => {
        if (!cursor) {
          const source = this.#source ?? (await this.#reopen());
          if (isClosed) throw closedError();
          cursor = source.read(trackId, start);
        }
        return cursor.next();
      },
      close: () => {
        if (isClosed) return;
        isClosed = true;
        cursor?.close();
        this.#cursorCount--;
        this.#updatePriority();
      },
    };
  }

  async indexedKeyFrames(trackId: number): Promise<number[] | undefined> {
    const source = this.#source ?? (await this.#reopen());
    return source instanceof FileSource ? indexedKeyFrames(source, trackId) : undefined;
  }

  /** The attachments of a file that was opened without its fonts. */
  async attachments(): Promise<Attached | undefined> {
    // An eviction would close the reader of the attachments, as it would a cursor's.
    this.#cursorCount++;
    this.#updatePriority();
    try {
      const { file } = this.#source ?? (await this.#reopen());
      return await file.attachments?.all(file.info.tracks.length);
    } finally {
      this.#cursorCount--;
      this.#updatePriority();
    }
  }

  close(): void {
    this.onchange = undefined;
    this.connection.close();
    this.#claim?.release();
    this.#source = undefined;
  }

  #reopen(): Promise<FileSource | LiveSource> {
    this.#reopening ??= this.#probe()
      .then(({ source }) => source)
      .finally(() => {
        this.#reopening = undefined;
      });
    return this.#reopening;
  }

  async #probe() {
    if (this.store.failure) throw this.store.failure;
    this.#claim?.release();
    const claim = demuxers.claim({ priority: 'standby', evict: () => this.#evict() });
    this.#claim = claim;
    this.#updatePriority();
    const probe = async () => {
      await claim.granted;
      if (this.store.failure) throw this.store.failure;
      const open = () => openMediaFile(this.#load, this.store, this.connection.isReadOnce);
      const file = await open();
      this.#lateTracks = file.roster.lateTracks;
      file.roster.onchange = () => {
        this.#updatePriority();
        this.onchange?.();
      };
      const source = file.isStream
        ? new LiveSource(file, new LiveReader(file, this.connection, open))
        : new FileSource(file);
      if (source instanceof FileSource) await source.scan?.headStart;
      source.onchange = () => this.onchange?.();
      this.#source = source;
      this.#updatePriority();
      return { file, source };
    };
    return claim.during(probe());
  }

  /**
   * A stream cannot be opened twice, and a file that is opened again has lost its late tracks. Both keep their demuxer,
   * as a file does that is being read.
   */
  #updatePriority(): void {
    const isNeeded = this.#cursorCount || this.#lateTracks.length || this.#source instanceof LiveSource;
    this.#claim?.setPriority(isNeeded ? 'realtime' : 'standby');
  }

  #evict(): void {
    const source = this.#source;
    if (source instanceof FileSource && source.scan?.reached === Infinity) this.#scannedDuration = source.duration;
    this.#lastStatus = this.status;
    this.#source = undefined;
    this.store.closeReaders();
  }
}
