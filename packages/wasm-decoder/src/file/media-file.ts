import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { isBroadcast } from '../demux/containers';
import { Demuxer, type OpenOptions } from '../demux/demuxer';
import type { FileDescription } from '../demux/description';
import { timelineOrigin, toMediaInfo } from '../demux/media-info';
import { PacketReader } from '../demux/packet-reader';
import { Timeline } from '../demux/timeline';
import type { MediaInfo, TrackInfo } from '../types';
import { type Probe, probe } from './probe';

/** A demuxer with its position in the bytes. */
export interface OpenReader {
  packets: PacketReader;
  bytes: ByteReader;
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
  readonly description: FileDescription;
  readonly isChained: boolean;
  /** Its demuxers are opened with a look at the end of the file, and so know its index. */
  readonly seesEnd: boolean;
  readonly #options: OpenOptions;

  private constructor(
    private readonly module: WebAssembly.Module,
    readonly store: ByteStore,
    { demuxer, bytes, options, description, isChained }: Probe,
    readOnce: boolean,
  ) {
    const { container } = description;
    this.description = description;
    this.isChained = isChained;
    this.seesEnd = options.seekable;
    this.#options = options;
    this.info = toMediaInfo(description);
    this.durationIsStated = this.info.duration < Infinity && !description.durationIsGuess;
    // A relay passes on the duration in an FLV's metadata, however long it then runs.
    const mayBeEndless = !this.durationIsStated || container === 'flv';
    this.isStream = readOnce || (store.size === undefined && mayBeEndless);
    // A live encoder may restart its clock. Matroska has no decode times to show that by.
    const mayRestart = this.isStream && container !== 'matroska';
    // FFmpeg follows a chain only in an Ogg file of one track.
    const mayChain = container === 'ogg' && description.streams.length === 1 && this.info.tracks[0]?.type === 'audio';
    this.timeline = new Timeline(timelineOrigin(description), isBroadcast(container) || mayRestart || mayChain);
    this.firstReader = this.#reader(demuxer, bytes);
  }

  static async open(module: WebAssembly.Module, store: ByteStore, readOnce: boolean): Promise<MediaFile> {
    return new MediaFile(module, store, await probe(module, store, readOnce), readOnce);
  }

  /** At the start of the file. Closing `bytes` cancels the opening. */
  async openReader(bytes: ByteReader): Promise<OpenReader> {
    return this.#reader(await Demuxer.open(this.module, this.store, bytes, this.#options), bytes);
  }

  /** When a track ends, if the container says so reliably; else Infinity. */
  statedEnd(track: TrackInfo): number {
    const [, hours, minutes, seconds] =
      /^(\d+):(\d+):([\d.]+)/.exec(this.description.streams[track.id]?.tags.duration ?? '') ?? [];
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) || Infinity;
  }

  #reader(demuxer: Demuxer, bytes: ByteReader): OpenReader {
    const packets = new PacketReader(demuxer, this.info, this.timeline, this.description.streams.length);
    return { packets, bytes };
  }
}
