import type { MediaInfo, Packet, TrackInfo } from '../types';
import { isBroadcast, isUntimed, stampsDecodeOrder, stampsSomePictures } from './containers';
import type { Demuxer, RawPacket } from './demuxer';
import { encryptedError } from './diagnose';
import { isFalseKeyFrame } from './picture-order';
import type { Timeline } from './timeline';

const FALLBACK_FRAME_RATE = 25;
/** Seconds. Where bare video states no rate, FFmpeg gives each frame after the probed ones a single tick. */
const SHORTEST_FRAME = 0.001;
/** Seconds by which the tracks of a broadcast stream may lie apart. */
const IN_STEP = 5;

export interface TimedPacket {
  track: TrackInfo;
  time: number;
  decodeTime: number;
  duration: number;
  key: boolean;
  position: number;
  /** Copies the packet out. Only until the next read. */
  take(): Packet;
}

interface TrackClock {
  offset: number;
  /** The decode time at which the next packet is due. */
  expected: number;
}

/** Reads a demuxer's packets and gives each its place on the media timeline. */
export class PacketReader {
  readonly #clocks = new Map<number, TrackClock>();
  /** Once one picture lacks a presentation time, those of the others are no use. */
  readonly #decodeOrdered = new Set<number>();
  #wanted = new Map<number, TrackInfo>();
  /** About where the last seek went. */
  #entry = 0;

  constructor(
    readonly demuxer: Demuxer,
    private readonly info: MediaInfo,
    private readonly timeline: Timeline,
    private readonly streamCount: number,
  ) {}

  want(tracks: TrackInfo[]): void {
    this.#wanted = new Map(tracks.map((track) => [track.id, track]));
    for (let stream = 0; stream < this.streamCount; stream++) this.demuxer.want(stream, this.#wanted.has(stream));
  }

  /** By the container's own means, on `track`. */
  seek(track: TrackInfo, time: number): Promise<boolean> {
    this.#enter(time);
    return this.demuxer.seek(track.id, time - this.timeline.offsetAt(0));
  }

  /** To a packet whose place is known. */
  seekByte(position: number, decodeTime: number): Promise<boolean> {
    this.#enter(decodeTime);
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

  #enter(time: number): void {
    this.#entry = time;
    this.#clocks.clear();
  }

  #place(raw: RawPacket): TimedPacket | undefined {
    const track = this.#wanted.get(raw.stream);
    // An empty packet would make a decoder drain. For subtitles it may clear the screen.
    if (!track || (!raw.data.length && track.type !== 'subtitle')) return;
    const { container } = this.info;
    const isVideo = track.type === 'video';
    const untimed = isUntimed(container);
    const lacksLength = isVideo && untimed && raw.duration < SHORTEST_FRAME;
    const duration = lacksLength ? 1 / (track.frameRate || FALLBACK_FRAME_RATE) : raw.duration;
    const stamp = untimed ? NaN : Number.isNaN(raw.dts) ? raw.pts : raw.dts;
    const clock = this.#clocks.get(track.id);
    let offset = clock?.offset ?? this.timeline.offsetAt(0);
    let decodeTime = clock?.expected ?? this.#entry;
    if (!Number.isNaN(stamp)) {
      offset = this.#offsetFor(track, raw.position, stamp, clock);
      decodeTime = stamp + offset;
    } else if (!clock && !untimed && this.#entry > 0) {
      // The tail of a frame that began before the point of entry.
      return;
    }
    this.#clocks.set(track.id, { offset, expected: decodeTime + duration });
    const delay = isVideo ? this.#decodeOrderDelay(track, raw) : undefined;
    const time = delay !== undefined || Number.isNaN(raw.pts) ? decodeTime + (delay ?? 0) : raw.pts + offset;
    const key = raw.key && !isFalseKeyFrame(container, track.config.codec, raw.data);
    const take = () => this.#copy(raw, track, { time, duration, key, timeIsDecodeOrder: delay !== undefined });
    return { track, time, decodeTime, duration, key, position: raw.position, take };
  }

  /** Undefined while presentation times can be used; else what to add to decode times to keep in step with the sound. */
  #decodeOrderDelay({ id, config }: TrackInfo, { pts, dts }: RawPacket): number | undefined {
    const { container } = this.info;
    const delays = this.timeline.displayDelays;
    if (isBroadcast(container) && pts >= dts && !delays.has(id)) delays.set(id, pts - dts);
    const isUnfit = isUntimed(container) || stampsDecodeOrder(container) || stampsSomePictures(container, config.codec);
    if (isUnfit || Number.isNaN(pts)) this.#decodeOrdered.add(id);
    return this.#decodeOrdered.has(id) ? (delays.get(id) ?? 0) : undefined;
  }

  #offsetFor(track: TrackInfo, position: number, stamp: number, clock: TrackClock | undefined): number {
    if (position < 0) return clock?.offset ?? this.timeline.offsetAt(0);
    // Subtitles are too sparse to tell a gap from a jump.
    if (track.type === 'subtitle') return this.timeline.offsetAt(position);
    if (!clock) return this.timeline.offsetNear(position, stamp, this.#entry);
    // A track that was merely silent for a while is back in step with the others.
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
