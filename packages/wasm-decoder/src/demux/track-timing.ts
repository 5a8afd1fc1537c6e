import type { Packet, TrackInfo } from '../types';
import type { ContainerTraits } from './containers';
import type { RawPacket } from './demuxer';
import { isH263KeyFrame, isMpeg4Placeholder, type PacketAt, stampsAreDecodeOrder } from './picture-order';
import type { Timeline } from './timeline';

const FALLBACK_FRAME_RATE = 25;
/** Seconds. Where raw video states no frame rate, FFmpeg gives each frame after the probed ones a single tick. */
const SHORTEST_FRAME = 0.001;

/**
 * Interprets the timestamps and flags of one track's packets, by what the container table says of them.
 *
 * This is the only place that decides whether a track's times are in decode order. Such packets are marked
 * `timeIsDecodeOrder`, and the decode worker then hands their times out again in display order (see `DisplayTimes`).
 */
export class TrackTiming {
  /** False where times come from counting frames. */
  readonly hasTimestamps: boolean;
  /**
   * 'usable' presentation times are what they claim to be. 'missing' ones are replaced by decode times. 'mislabelled'
   * ones are kept, but are really in decode order.
   */
  #presentationTimes: 'usable' | 'missing' | 'mislabelled';

  constructor(
    readonly track: TrackInfo,
    private readonly container: ContainerTraits,
    private readonly timeline: Timeline,
  ) {
    const { timestamps, partlyStampedCodecs } = container;
    const lacksThem = timestamps !== 'presentation' || partlyStampedCodecs.includes(track.config.codec);
    this.hasTimestamps = timestamps !== 'none';
    this.#presentationTimes = track.type === 'video' && lacksThem ? 'missing' : 'usable';
  }

  get isDecodeOrder(): boolean {
    return this.#presentationTimes !== 'usable';
  }

  /** The container's own decode time for the packet, or NaN. */
  timestampOf({ pts, dts }: RawPacket): number {
    if (!this.hasTimestamps) return NaN;
    return Number.isNaN(dts) ? pts : dts;
  }

  durationOf({ duration }: RawPacket): number {
    const { track } = this;
    const isUnknown = track.type === 'video' && !this.hasTimestamps && duration < SHORTEST_FRAME;
    return isUnknown ? 1 / (track.frameRate || FALLBACK_FRAME_RATE) : duration;
  }

  /** The packet's `time`. `decodeTime` is on the media timeline already, and `offset` puts a timestamp there. */
  timeOf({ pts, dts }: RawPacket, decodeTime: number, offset: number): number {
    const { id, type } = this.track;
    if (type !== 'video') return Number.isNaN(pts) ? decodeTime : pts + offset;
    // Decode times run ahead of display by the reordering delay, which is added back to stay in step with the sound.
    const delays = this.timeline.displayDelays;
    if (this.container.broadcast && pts >= dts && !delays.has(id)) delays.set(id, pts - dts);
    // The two kinds of time cannot be mixed, so one picture without a presentation time settles it for all the rest.
    if (Number.isNaN(pts)) this.#presentationTimes = 'missing';
    return this.#presentationTimes === 'missing' ? decodeTime + (delays.get(id) ?? 0) : pts + offset;
  }

  isKeyFrame({ key, data }: RawPacket): boolean {
    if (!key || isMpeg4Placeholder(this.track.config.codec, data)) return false;
    return !this.container.marksAllAsKeyFrames || isH263KeyFrame(data);
  }

  /**
   * Looks for mislabelled times, which only a run of packets reveals. `queued` is what has been read from a key frame
   * on, and `packetAt` extends it. If the times are mislabelled, those packets and all later ones are marked.
   */
  async checkOrder(queued: Packet[], packetAt: PacketAt): Promise<void> {
    if (queued[0]?.timeIsDecodeOrder || !(await stampsAreDecodeOrder(this.track.config.codec, packetAt))) return;
    if (this.#presentationTimes === 'usable') this.#presentationTimes = 'mislabelled';
    for (const packet of queued) packet.timeIsDecodeOrder = true;
  }
}
