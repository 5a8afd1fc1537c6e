import { closedError } from '@anyvideo/runtime';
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

/** One of the files or streams in a source worker, from its first bytes until it is closed. */
export class HostedSource implements PacketSource {
  onchange: (() => void) | undefined;
  #source: FileSource | LiveSource | undefined;
  #lateTracks: TrackInfo[] = [];

  constructor(private readonly connection: InputConnection) {
    connection.onchange = () => this.onchange?.();
  }

  get store(): ByteStore {
    return this.connection.store;
  }

  /** Undefined until the file is open. */
  get status(): FeedStatus | undefined {
    const known = this.#source?.status;
    const late = this.#lateTracks.length ? { lateTracks: this.#lateTracks } : {};
    return known && { ...known, ...late, bytes: this.connection.received, retries: this.connection.retries.count };
  }

  get failure(): Error | undefined {
    return this.#source instanceof LiveSource ? this.#source.failure : this.store.failure;
  }

  async open(load: DemuxerLoader) {
    const { connection } = this;
    for (let failures = 1; ; failures++) {
      try {
        await Promise.all([load('demux'), this.store.head()]);
        const file = await this.#probe(load);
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
    if (!this.#source) throw closedError();
    return this.#source.read(trackId, start);
  }

  async indexedKeyFrames(trackId: number): Promise<number[] | undefined> {
    const source = this.#source;
    return source instanceof FileSource ? indexedKeyFrames(source, trackId) : undefined;
  }

  /** The attachments of a file that was opened without its fonts. */
  async attachments(): Promise<Attached | undefined> {
    const file = this.#source?.file;
    return file?.attachments?.all(file.info.tracks.length);
  }

  close(): void {
    this.onchange = undefined;
    this.connection.close();
    this.#source = undefined;
  }

  async #probe(load: DemuxerLoader) {
    const open = () => openMediaFile(load, this.store, this.connection.isReadOnce);
    const file = await open();
    this.#lateTracks = file.roster.lateTracks;
    file.roster.onchange = () => this.onchange?.();
    const source = file.isStream
      ? new LiveSource(file, new LiveReader(file, this.connection, open))
      : new FileSource(file);
    if (source instanceof FileSource) await source.scan?.headStart;
    source.onchange = () => this.onchange?.();
    this.#source = source;
    return file;
  }
}
