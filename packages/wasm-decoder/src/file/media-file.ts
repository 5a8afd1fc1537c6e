import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { type ContainerTraits, traitsOf } from '../demux/containers';
import type { Demuxer } from '../demux/demuxer';
import type { FileDescription } from '../demux/description';
import { timelineOrigin, toMediaInfo } from '../demux/media-info';
import { PacketReader } from '../demux/packet-reader';
import { Timeline } from '../demux/timeline';
import { TrackRoster } from '../demux/track-roster';
import type { MediaInfo, TrackInfo } from '../types';
import type { Attachments } from './attachments';
import { type Probe, probe } from './probe';

/** How much of what was played stays cached. In seconds, so that memory follows the bit rate and not the file size. */
const HISTORY = { seconds: 90, leastBytes: 8 * 2 ** 20 };

/** A demuxer, and the reader through which it gets the file's bytes. */
export interface OpenReader {
  packets: PacketReader;
  bytes: ByteReader;
}

/** A file that has been probed, and of which any number of independent readers can be opened. */
export class MediaFile {
  readonly info: MediaInfo;
  readonly traits: ContainerTraits;
  /** The default video track, then the default audio track. */
  readonly mainTracks: TrackInfo[];
  readonly timeline: Timeline;
  readonly roster: TrackRoster;
  /** Whether `info.duration` is stated by the container, and not estimated. */
  readonly durationIsStated: boolean;
  /** It has no known length or can be read only once, so it is played as it arrives. */
  readonly isStream: boolean;
  /** The demuxer that probed the file. It stands at the first packet. */
  readonly firstReader: OpenReader;
  readonly description: FileDescription;
  readonly isChained: boolean;
  /** If they `areDeferred`, `info` lacks the fonts. */
  readonly attachments: Attachments | undefined;
  /** Its demuxers are opened with a look at the end of the file, and so know its index. */
  readonly seesEnd: boolean;
  /** A fork of the first demuxer that never reads, so that later ones can begin at the first packet too. */
  readonly #origin: { demuxer: Demuxer; position: number };

  private constructor(
    readonly store: ByteStore,
    { demuxer, bytes, options, description, isChained, attachments }: Probe,
    readOnce: boolean,
  ) {
    const traits = traitsOf(description.container);
    this.traits = traits;
    this.description = description;
    this.isChained = isChained;
    this.attachments = attachments;
    this.seesEnd = options.seekable;
    this.info = toMediaInfo(description);
    this.roster = new TrackRoster(description, this.info.tracks);
    this.mainTracks = ['video', 'audio'].flatMap((type) =>
      this.info.tracks.filter((track) => track.type === type && track.isDefault),
    );
    this.durationIsStated = this.info.duration < Infinity && !description.durationIsGuess;
    const mayBeEndless = !this.durationIsStated || traits.mayOutlastDuration;
    this.isStream = readOnce || (store.size === undefined && mayBeEndless);
    // A live encoder may restart its clock.
    const mayRestart = this.isStream && traits.hasDecodeTimes;
    // FFmpeg follows a chain only in an Ogg file of one track.
    const mayChain = traits.chainable && description.streams.length === 1 && this.info.tracks[0]?.type === 'audio';
    // A file that was never finished is a recording too. Its container can state gaps, but no step back is ever meant.
    const mayJump =
      traits.clockMayJump || mayRestart || mayChain || (!this.durationIsStated && !traits.hasDecodeTimes && 'back');
    this.timeline = new Timeline(timelineOrigin(description), mayJump);
    this.#origin = { demuxer: demuxer.fork(bytes), position: bytes.position };
    this.firstReader = this.#reader(demuxer, bytes);
  }

  /** The `historyLimit` for the readers that play this file. */
  get historyLimit(): number {
    const { size, access } = this.store.transport;
    // Without range requests, getting a byte back means downloading all before it, so as much as possible is kept.
    if (access !== 'ranges' || !size || !this.durationIsStated) return Infinity;
    return Math.max((size / this.info.duration) * HISTORY.seconds, HISTORY.leastBytes);
  }

  static async open(module: WebAssembly.Module, store: ByteStore, readOnce: boolean): Promise<MediaFile> {
    const file = new MediaFile(store, await probe(module, store, readOnce), readOnce);
    Object.assign(file.info, await file.attachments?.atOpening(file.info));
    return file;
  }

  /** Another reader, at the first packet. The header is neither read nor parsed again. */
  openReader(bytes = this.store.open()): OpenReader {
    // Reading nothing moves the reader to where its demuxer will go on, which is where read-ahead has to begin.
    bytes.read(this.#origin.position, new Uint8Array());
    return this.#reader(this.#origin.demuxer.fork(bytes), bytes);
  }

  /** When a track ends, if the container says so reliably; else Infinity. */
  statedEnd(track: TrackInfo): number {
    const [, hours, minutes, seconds] =
      /^(\d+):(\d+):([\d.]+)/.exec(this.description.streams[track.id]?.tags.duration ?? '') ?? [];
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) || Infinity;
  }

  #reader(demuxer: Demuxer, bytes: ByteReader): OpenReader {
    const packets = new PacketReader(demuxer, this.traits, this.timeline, this.roster);
    return { packets, bytes };
  }
}
