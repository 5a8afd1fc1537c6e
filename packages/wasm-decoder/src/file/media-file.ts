import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { fragmentation, isBroadcast } from '../demux/containers';
import { Demuxer } from '../demux/demuxer';
import type { FileDescription } from '../demux/description';
import { timelineOrigin, toMediaInfo } from '../demux/media-info';
import { PacketReader } from '../demux/packet-reader';
import { Timeline } from '../demux/timeline';
import type { MediaInfo, TrackInfo } from '../types';

/** Up to this size a file is read to its end sooner than it is worth avoiding. */
const SMALL_FILE_BYTES = 2 ** 20;
const PROBE_SECONDS = { file: 2, stream: 0.3 };

/** A demuxer with its position in the bytes. */
export interface OpenReader {
  packets: PacketReader;
  bytes: ByteReader;
  /** It was opened with a look at the whole file, and so knows its index. */
  thorough: boolean;
}

/** A file that has been probed, and of which any number of independent readers can be opened. */
export class MediaFile {
  readonly info: MediaInfo;
  readonly timeline: Timeline;
  /** Whether `info.duration` is the container's word. */
  readonly durationIsStated: boolean;
  /** Of unknown length, so it can only be followed as it comes. */
  readonly isStream: boolean;
  readonly firstReader: OpenReader;

  private constructor(
    private readonly module: WebAssembly.Module,
    readonly store: ByteStore,
    readonly description: FileDescription,
    private readonly probe: { demuxer: Demuxer; bytes: ByteReader; thorough: boolean; seconds: number },
    traits: { fragmented: boolean; readOnce: boolean },
  ) {
    this.info = toMediaInfo(description);
    // Without a look at the whole file, the duration of a fragmented one is that of its first fragment.
    if (traits.fragmented && !probe.thorough) this.info.duration = Infinity;
    this.durationIsStated = this.info.duration < Infinity && !description.durationIsGuess;
    // A relay passes on the duration in an FLV's metadata, however long it then runs.
    const mayBeEndless = !this.durationIsStated || description.container === 'flv';
    this.isStream = traits.readOnce || (store.size === undefined && mayBeEndless);
    // A live encoder may restart its clock. Matroska has no decode times to show that by.
    const mayJump = isBroadcast(description.container) || (this.isStream && description.container !== 'matroska');
    this.timeline = new Timeline(timelineOrigin(description), mayJump);
    this.firstReader = this.#reader(probe.demuxer, probe.bytes, probe.thorough);
  }

  static async open(module: WebAssembly.Module, store: ByteStore, readOnce: boolean): Promise<MediaFile> {
    const fragments = fragmentation(await store.head());
    const { size = Infinity, access } = store.transport;
    // Finding the end means reading all that lies before it where there are no ranges, or no index of the fragments.
    const endIsNear = access === 'local' || (access === 'ranges' && fragments !== 'unindexed');
    const thorough = !readOnce && (endIsNear || size <= SMALL_FILE_BYTES);
    const seconds = size === Infinity ? PROBE_SECONDS.stream : PROBE_SECONDS.file;
    const bytes = store.open();
    const demuxer = await Demuxer.open(module, store, bytes, { seekable: thorough, probeSeconds: seconds });
    const traits = { fragmented: fragments !== 'none', readOnce };
    return new MediaFile(module, store, demuxer.describe(), { demuxer, bytes, thorough, seconds }, traits);
  }

  /** At the start of the file. Closing `bytes` cancels the opening. */
  async openReader(bytes: ByteReader, thorough = this.probe.thorough): Promise<OpenReader> {
    const options = { seekable: thorough, probeSeconds: this.probe.seconds };
    return this.#reader(await Demuxer.open(this.module, this.store, bytes, options), bytes, thorough);
  }

  /** When a track ends, if the container says so reliably; else Infinity. */
  statedEnd(track: TrackInfo): number {
    const [, hours, minutes, seconds] =
      /^(\d+):(\d+):([\d.]+)/.exec(this.description.streams[track.id]?.tags.duration ?? '') ?? [];
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) || Infinity;
  }

  #reader(demuxer: Demuxer, bytes: ByteReader, thorough: boolean): OpenReader {
    const packets = new PacketReader(demuxer, this.info, this.timeline, this.description.streams.length);
    return { packets, bytes, thorough };
  }
}
