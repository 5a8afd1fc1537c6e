import type { ByteReader } from '../bytes/byte-store';
import type { TrackInfo } from '../types';
import type { FileScan } from './file-scan';
import { KeyIndex } from './key-index';
import type { MediaFile, OpenReader } from './media-file';

const IDLE_READERS = 3;

export interface SeekResult {
  reader: OpenReader;
  /** The reader stands at the start of the file, so there is no point in seeking further back. */
  atStart: boolean;
  /** False if the demuxer refused the seek. The reader should then be released, and an earlier time tried. */
  succeeded: boolean;
}

/**
 * Provides cursors with a demuxer that stands at or before a given time. It has three ways to get there: the
 * container's own seek, a jump to a key frame that the `FileScan` has found, or reading from the start of the file.
 * A demuxer learns the index of some containers only as it seeks, so released ones are kept for the next seek.
 */
export class Seeker {
  /** The demuxer that probed the file, until it is used. Not every container can seek back to its very first packet. */
  #unused: OpenReader | undefined;
  readonly #idle: OpenReader[] = [];
  readonly #keys: KeyIndex | undefined;
  /** The container's own seek gets near its target without reading all that lies before. */
  readonly #canLeap: boolean;

  constructor(
    private readonly file: MediaFile,
    private readonly scan: FileScan | undefined,
  ) {
    this.#unused = file.firstReader;
    if (file.traits.indexesAsItReads) this.#keys = new KeyIndex(file.mainTracks[0]?.id ?? 0);
    const [last] = file.firstReader.packets.demuxer.index(file.mainTracks[0]?.id ?? 0, 1);
    const isIndexed = !!last && last.time + file.timeline.offsetAt(0) > file.info.duration / 2;
    this.#canLeap = (file.traits.broadcast || isIndexed) && file.store.transport.access !== 'sequential';
  }

  /** `onBytes` gets the reader's bytes before anything is waited for, so that closing them cancels the seek. */
  async seek(track: TrackInfo, time: number, onBytes: (bytes: ByteReader) => void): Promise<SeekResult> {
    const { traits, mainTracks } = this.file;
    const useScan = this.#prefersScan(time);
    const key = useScan ? this.scan?.keyFrameBefore(time) : undefined;
    const atStart = time <= 0 || (useScan ? !key : this.#mustReadFromStart());
    const reader = this.#acquire(atStart);
    onBytes(reader.bytes);
    const seekTrack = traits.seeksEachTrack ? track : (mainTracks[0] ?? track);
    // Packets of the main tracks tell a cursor how far the file has been read while its own track has a gap.
    reader.packets.select([track, seekTrack, ...(traits.readsTracksAlone ? [] : mainTracks)]);
    const succeeded =
      atStart ||
      (await (key ? reader.packets.seekByte(key.position, key.time) : this.#seekByContainer(reader, seekTrack, time)));
    if (traits.readsTracksAlone) reader.packets.select([track]);
    return { reader, atStart, succeeded };
  }

  /** Keeps the key frames that a reader has passed for later seeks, even if the reader is then dropped. */
  learnFrom({ packets }: OpenReader): void {
    this.#keys?.learnFrom(packets.demuxer);
  }

  /** Takes back a reader for reuse. It must have no call in progress. */
  release(reader: OpenReader): void {
    reader.bytes.mode = 'cache-only';
    reader.bytes.historyLimit = Infinity;
    this.#idle.push(reader);
    if (this.#idle.length > IDLE_READERS) this.#idle.shift()?.bytes.close();
  }

  /**
   * A recording's own seek goes by timestamps, and so needs a timeline without jumps. Where it would only read on to the
   * target, a cursor had better do that itself, and see the jumps and new configurations on the way.
   */
  #prefersScan(time: number): boolean {
    const { traits, timeline } = this.file;
    if (!this.scan || !traits.clockMayJump) return traits.timestamps === 'none';
    return time <= this.scan.reached || timeline.hasJumps || !this.#canLeap;
  }

  #mustReadFromStart(): boolean {
    const { traits, timeline, isChained, seesEnd } = this.file;
    // Each stream of a chain needs its own header, which a seek would jump over.
    if (isChained) return true;
    // The container's own seek goes by timestamps, which after a jump no longer tell where a packet is.
    if (timeline.hasJumps && !traits.clockMayJump) return true;
    // Where the end of the file is out of reach, getting there would download more than reading up to the target.
    return !seesEnd && traits.seeksFromTheEnd;
  }

  async #seekByContainer(reader: OpenReader, track: TrackInfo, time: number): Promise<boolean> {
    if (this.scan?.demuxer) this.#keys?.learnFrom(this.scan.demuxer);
    this.#keys?.prepare(reader.packets.demuxer, time - this.file.timeline.offsetAt(0));
    try {
      return await reader.packets.seek(track, time);
    } finally {
      this.learnFrom(reader);
    }
  }

  #acquire(mustBeUnused: boolean): OpenReader {
    let reader = mustBeUnused ? undefined : this.#idle.pop();
    if (!reader) [reader, this.#unused] = [this.#unused ?? this.file.openReader(), undefined];
    reader.bytes.mode = 'on-demand';
    return reader;
  }
}
