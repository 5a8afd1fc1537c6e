import type { Packet, TrackInfo } from '../types';
import type { ContainerTraits } from './containers';
import type { Demuxer, RawPacket } from './demuxer';
import { encryptedError } from './diagnose';
import type { Timeline } from './timeline';
import { TrackTiming } from './track-timing';

/** Seconds by which the tracks of a broadcast stream may lie apart. */
const IN_STEP = 5;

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
}

/**
 * Reads a demuxer's packets and puts them on the media timeline, which starts at 0 and runs on without a break where
 * the container's timestamps jump or are missing.
 */
export class PacketReader {
  readonly #clocks = new Map<number, TrackClock>();
  readonly #timings = new Map<number, TrackTiming>();
  #selected = new Map<number, TrackTiming>();
  /** The target of the last seek, which is about where the next packet belongs. */
  #seekTime = 0;

  constructor(
    readonly demuxer: Demuxer,
    private readonly container: ContainerTraits,
    private readonly timeline: Timeline,
    private readonly streamCount: number,
  ) {}

  /** Chooses the tracks whose packets `read` gives. */
  select(tracks: TrackInfo[]): void {
    this.#selected = new Map(tracks.map((track) => [track.id, this.timingOf(track)]));
    for (let stream = 0; stream < this.streamCount; stream++) this.demuxer.select(stream, this.#selected.has(stream));
  }

  timingOf(track: TrackInfo): TrackTiming {
    const timing = this.#timings.get(track.id) ?? new TrackTiming(track, this.container, this.timeline);
    this.#timings.set(track.id, timing);
    return timing;
  }

  /** Seeks by the container's own means, to a key frame of `track`. */
  seek(track: TrackInfo, time: number): Promise<boolean> {
    this.#restartClocks(time);
    return this.demuxer.seek(track.id, time - this.timeline.offsetAt(0));
  }

  /** Seeks to a packet whose byte position and decode time are already known. */
  seekByte(position: number, decodeTime: number): Promise<boolean> {
    this.#restartClocks(decodeTime);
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

  #restartClocks(time: number): void {
    this.#seekTime = time;
    this.#clocks.clear();
  }

  /** Undefined for a packet that is to be skipped. */
  #place(raw: RawPacket): TimedPacket | undefined {
    const timing = this.#selected.get(raw.stream);
    // An empty packet would make a decoder drain. For subtitles it may clear the screen.
    if (!timing || (!raw.data.length && timing.track.type !== 'subtitle')) return;
    const { track } = timing;
    const duration = timing.durationOf(raw);
    const stamp = timing.timestampOf(raw);
    const clock = this.#clocks.get(track.id);
    let offset = clock?.offset ?? this.timeline.offsetAt(0);
    let decodeTime = clock?.expected ?? this.#seekTime;
    if (!Number.isNaN(stamp)) {
      offset = this.#offsetFor(track, raw.position, stamp, clock);
      decodeTime = stamp + offset;
    } else if (!clock && timing.hasTimestamps && this.#seekTime > 0) {
      // This is the tail of a frame that began before the place where the seek landed.
      return;
    }
    this.#clocks.set(track.id, { offset, expected: decodeTime + duration });
    const time = timing.timeOf(raw, decodeTime, offset);
    const key = timing.isKeyFrame(raw);
    const take = () => this.#copy(raw, track, { time, duration, key, timeIsDecodeOrder: timing.isDecodeOrder });
    return { track, time, decodeTime, duration, key, position: raw.position, take };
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

  #copy(
    raw: RawPacket,
    track: TrackInfo,
    timing: Pick<Packet, 'time' | 'duration' | 'key' | 'timeIsDecodeOrder'>,
  ): Packet {
    const packet: Packet = { ...timing, data: raw.data.slice(), discard: raw.discard };
    if (!raw.hasSideData) return packet;
    const { demuxer } = this;
    if (demuxer.sideData('encryption')) throw encryptedError();
    const extradata = demuxer.sideData('extradata');
    // A Matroska block addition starts with its 64-bit type, which is 1 for alpha.
    const addition = demuxer.sideData('blockAddition');
    const isCue = track.type === 'subtitle';
    const settings = demuxer.sideData('cueSettings') ?? (isCue ? addition?.subarray(8) : undefined);
    return {
      ...packet,
      trimStart: raw.skipStart,
      trimEnd: raw.skipEnd,
      config: extradata && { ...track.config, extradata },
      alpha: !isCue && addition?.[7] === 1 ? addition.slice(8) : undefined,
      palette: demuxer.sideData('palette'),
      settings: settings && new TextDecoder().decode(settings).split(/[\r\n]/)[0],
    };
  }
}
