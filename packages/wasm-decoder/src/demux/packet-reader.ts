import { decoderDelay } from '../codecs/decoder-delay';
import type { CodecConfig, Packet, TrackInfo } from '../types';
import type { ContainerTraits } from './containers';
import type { Demuxer, RawPacket } from './demuxer';
import { encryptedError } from './diagnose';
import type { Timeline } from './timeline';
import type { Assignment, TrackRoster } from './track-roster';
import { TrackTiming } from './track-timing';

/** Seconds by which the tracks of a broadcast stream may lie apart. */
const IN_STEP = 5;
/** Seconds. A longer step between two packets is a gap, and tells nothing of how long a packet lasts. */
const LONGEST_STEP = 0.2;

/** A packet with its times on the media timeline. Its data is still in the demuxer, as many are only looked at. */
export interface TimedPacket {
  track: TrackInfo;
  time: number;
  decodeTime: number;
  duration: number;
  key: boolean;
  position: number;
  /** Copies the packet out of the demuxer. Must be called before the next read. */
  take(): Packet;
}

interface TrackClock {
  /** What is added to the track's timestamps to put them on the media timeline. */
  offset: number;
  /** The decode time at which the next packet is due. */
  expected: number;
  /** The decode time of the last packet. */
  last: number;
}

/** What a reader knows of one of its demuxer's streams. */
interface StreamState {
  codecId: number;
  /** Undefined for a stream that is no track. */
  assignment: Assignment | undefined;
  /** That of the last packet. Undefined after a seek. */
  config?: CodecConfig;
}

/**
 * Reads a demuxer's packets and puts them on the media timeline, which starts at 0 and runs on without a break where
 * the container's timestamps jump or are missing. Each key frame comes with all that a decoder needs to start there.
 */
export class PacketReader {
  readonly #clocks = new Map<number, TrackClock>();
  readonly #timings = new Map<number, TrackTiming>();
  readonly #streams = new Map<number, StreamState>();
  /** By track: the configuration of the last packet, once any has had another than the track's own. */
  readonly #announced = new Map<number, CodecConfig>();
  #selected: Set<number> | 'all' = new Set();
  /** The last byte position that a packet had. Not every packet has one. */
  #position = 0;
  /** The target of the last seek, which is about where the next packet belongs. */
  #seekTime = 0;

  constructor(
    readonly demuxer: Demuxer,
    private readonly container: ContainerTraits,
    private readonly timeline: Timeline,
    private readonly roster: TrackRoster,
  ) {}

  /** Chooses the tracks whose packets `read` gives. 'all' includes those that have yet to turn up. */
  select(tracks: TrackInfo[] | 'all'): void {
    this.#selected = tracks === 'all' ? tracks : new Set(tracks.map(({ id }) => id));
    for (let stream = 0; stream < this.roster.streamCount; stream++) {
      this.demuxer.select(stream, this.#isSelected(stream) || this.roster.awaits(stream));
    }
  }

  timingOf(track: TrackInfo): TrackTiming {
    const timing = this.#timings.get(track.id) ?? new TrackTiming(track, this.container, this.timeline);
    this.#timings.set(track.id, timing);
    return timing;
  }

  /** Seeks by the container's own means, to a key frame of `track`. */
  seek(track: TrackInfo, time: number): Promise<boolean> {
    this.#restart(time);
    return this.demuxer.seek(track.id, time - this.timeline.offsetAt(0));
  }

  /** Seeks to a packet whose byte position and decode time are already known. */
  seekByte(position: number, decodeTime: number): Promise<boolean> {
    this.#restart(decodeTime);
    return this.demuxer.seekByte(position);
  }

  /** Null at the end. A promise only when it has to wait for bytes. */
  read(): TimedPacket | null | Promise<TimedPacket | null> {
    for (;;) {
      const raw = this.demuxer.read();
      if (raw instanceof Promise) return raw.then((late) => late && (this.#place(late) ?? this.read()));
      const packet = raw && this.#place(raw);
      if (packet !== undefined) return packet;
    }
  }

  #isSelected(id: number): boolean {
    return this.#selected === 'all' || this.#selected.has(id);
  }

  #restart(time: number): void {
    this.#seekTime = time;
    this.#clocks.clear();
    for (const timing of this.#timings.values()) timing.restart();
    for (const stream of this.#streams.values()) stream.config = undefined;
    if (this.roster.codecsVary) this.demuxer.expectChanges();
  }

  #stateOf(raw: RawPacket): StreamState {
    const known = this.#streams.get(raw.stream);
    if (known?.codecId === raw.codecId) return known;
    const assignment = this.roster.assign(raw.stream, raw.codecId, () => this.demuxer.describe().streams[raw.stream]);
    const state = { codecId: raw.codecId, assignment };
    this.#streams.set(raw.stream, state);
    return state;
  }

  /**
   * The `config` of a packet. Decoding may begin at any key frame, and with the track's own configuration, so once there
   * has been another, every key frame states its own.
   */
  #announce(track: TrackInfo, config: CodecConfig, key: boolean): CodecConfig | undefined {
    const before = this.#announced.get(track.id);
    if (!before && config === track.config) return;
    this.#announced.set(track.id, config);
    return key || config !== before ? config : undefined;
  }

  /** Undefined for a packet that is to be skipped. */
  #place(raw: RawPacket): TimedPacket | undefined {
    const stream = this.#stateOf(raw);
    if (!stream.assignment) return;
    const { track, setup } = stream.assignment;
    // An empty packet would make a decoder drain. For subtitles it may clear the screen.
    const data = raw.data();
    if (!data.length && track.type !== 'subtitle') return;
    if (raw.position >= 0) this.#position = raw.position;
    const position = this.#position;
    const extradata = raw.hasSideData ? this.demuxer.sideData('extradata') : undefined;
    const config = setup.configFor(position, data, stream.config, extradata);
    stream.config = config;
    if (!this.#isSelected(track.id)) return;

    const timing = this.timingOf(track);
    const duration = timing.durationOf(raw);
    const isFirst = !this.#clocks.has(track.id) && this.#seekTime <= 0;
    const placed = this.#advanceClock(raw, timing, duration);
    if (!placed) return;
    const { decodeTime, offset } = placed;
    const time = timing.timeOf(raw, decodeTime, offset);
    const key = timing.isKeyFrame(raw.key, data, config);
    timing.noteOrder(data, config, { time, duration, key });
    if (key && track.type === 'video') setup.noteKeyFrame(position, config, data);
    const announced = this.#announce(track, config, key);
    const take = (): Packet => ({
      data: setup.complete(position, config, raw.data(), key),
      time,
      duration,
      key,
      timeIsDecodeOrder: timing.isDecodeOrder,
      discard: raw.discard,
      config: announced,
      trimStart: raw.skipStart || (isFirst ? decoderDelay(config, raw.data()) : 0),
      ...(raw.hasSideData && this.#sideData(raw, track)),
    });
    return { track, time, decodeTime, duration, key, position: raw.position, take };
  }

  /** Moves the track's clock on by a packet, and gives that its decode time. Undefined if it is to be skipped. */
  #advanceClock(raw: RawPacket, timing: TrackTiming, duration: number) {
    const { track } = timing;
    // The decode times that FFmpeg makes up for a container without any go astray where its clock restarts.
    const isReordered = this.timeline.mayJump === 'back' && !Number.isNaN(raw.pts);
    const stamp = isReordered ? raw.pts : timing.timestampOf(raw);
    const clock = this.#clocks.get(track.id);
    let offset = clock?.offset ?? this.timeline.offsetAt(0);
    let decodeTime = clock?.expected ?? this.#seekTime;
    let expected = decodeTime + duration;
    if (!Number.isNaN(stamp)) {
      // A picture's step back may then be mere reordering, while a key frame's cannot.
      const isNoJump = isReordered && clock && !raw.key && Math.abs(stamp + offset - decodeTime) < IN_STEP;
      if (!isNoJump) offset = this.#offsetFor(track, raw.position, stamp, clock);
      decodeTime = stamp + offset;
      // Where packets state no duration, each is taken to last as long as the one before.
      const step = Math.min(Math.max(decodeTime - (clock?.last ?? decodeTime), 0), LONGEST_STEP);
      expected = Math.max(decodeTime + (duration || step), isNoJump ? clock.expected : -Infinity);
    } else if (!clock && timing.hasTimestamps && this.#seekTime > 0) {
      // This is the tail of a frame that began before the place where the seek landed.
      return;
    }
    this.#clocks.set(track.id, { offset, expected, last: decodeTime });
    return { decodeTime, offset };
  }

  #offsetFor(track: TrackInfo, position: number, stamp: number, clock: TrackClock | undefined): number {
    if (position < 0) return clock?.offset ?? this.timeline.offsetAt(0);
    // Subtitles are too sparse to tell a gap from a jump.
    if (track.type === 'subtitle') return this.timeline.offsetAt(position);
    if (!clock) return this.timeline.offsetNear(position, stamp, this.#seekTime);
    // A leap forward that lands beside the other tracks is a gap in this one, and not a jump of the clock.
    const time = stamp + clock.offset;
    const isBeside = (other: TrackClock) => other.offset === clock.offset && Math.abs(time - other.expected) < IN_STEP;
    const inStep = time > clock.expected && [...this.#clocks.values()].some(isBeside);
    return inStep ? clock.offset : this.timeline.offsetAfter(position, stamp, clock.expected, clock.offset);
  }

  #sideData(raw: RawPacket, track: TrackInfo): Partial<Packet> {
    const { demuxer } = this;
    if (demuxer.sideData('encryption')) throw encryptedError();
    // A Matroska block addition starts with its 64-bit type, which is 1 for alpha.
    const addition = demuxer.sideData('blockAddition');
    const isCue = track.type === 'subtitle';
    const settings = demuxer.sideData('cueSettings') ?? (isCue ? addition?.subarray(8) : undefined);
    return {
      trimEnd: raw.skipEnd,
      alpha: !isCue && addition?.[7] === 1 ? addition.slice(8) : undefined,
      palette: demuxer.sideData('palette'),
      settings: settings && new TextDecoder().decode(settings).split(/[\r\n]/)[0],
    };
  }
}
