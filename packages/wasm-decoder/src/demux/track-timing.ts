import { pictureType } from '../codecs/picture-type';
import { statedTraits } from '../codecs/stated-traits';
import type { CodecConfig, Packet, TrackInfo } from '../types';
import type { ContainerTraits } from './containers';
import type { RawPacket } from './demuxer';
import { isMpeg4Placeholder, isPacked, type PacketAt } from './picture-order';
import type { Timeline } from './timeline';

const FALLBACK_FRAME_RATE = 25;
/** Seconds. Where raw video states no frame rate, FFmpeg gives each frame after the probed ones a single tick. */
const SHORTEST_FRAME = 0.001;
/** Bytes. What is no larger stands in for a dropped frame, whatever its bits may seem to say. */
const STUFFING_BYTES = 9;
/**
 * How many packets from a key frame on are looked through for a B-picture before decoding begins. MPEG-4 gets more, as
 * it is often remuxed from AVI, and its encoders begin without B-pictures.
 */
const lookahead = (codec: string) => (codec === 'mpeg4' ? 16 : 4);
const REORDERING_CODECS = /^(mpeg[12]video|mpeg4|h264|hevc|vvc|vc1|wmv3)$/;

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
   * 'usable' presentation times are what they claim to be, and 'unproven' ones are taken to be for now. 'missing' ones
   * are replaced by decode times. 'mislabelled' ones are kept, but are really in decode order.
   */
  #presentationTimes: 'usable' | 'unproven' | 'missing' | 'mislabelled';
  #mayReorder: boolean;
  /** The time of the picture before. NaN after a seek. */
  #lastTime = NaN;

  constructor(
    readonly track: TrackInfo,
    private readonly container: ContainerTraits,
    private readonly timeline: Timeline,
  ) {
    const { timestamps, partlyStampedCodecs } = container;
    const lacksThem = timestamps !== 'presentation' || partlyStampedCodecs.includes(track.config.codec);
    this.hasTimestamps = timestamps !== 'none';
    this.#presentationTimes = track.type !== 'video' ? 'usable' : lacksThem ? 'missing' : 'unproven';
    this.#mayReorder = REORDERING_CODECS.test(track.config.codec);
  }

  get isDecodeOrder(): boolean {
    return this.#presentationTimes === 'missing' || this.#presentationTimes === 'mislabelled';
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

  /** To be called at a seek. */
  restart(): void {
    this.#lastTime = NaN;
  }

  /** Whether the packet is a key frame. Where the bitstream tells, it overrules the container. */
  isKeyFrame(key: boolean, data: Uint8Array, config: CodecConfig): boolean {
    if (this.track.type !== 'video') return key;
    if (isMpeg4Placeholder(config.codec, data) || (!key && data.length <= STUFFING_BYTES)) return false;
    return pictureType(config, data).isKey ?? key;
  }

  /**
   * Looks for mislabelled times, as in an MP4 without its table of offsets, or in a file that was remuxed from AVI. True
   * presentation times step back at a B-picture. One whose time just follows that of the packet before gives them away.
   */
  noteOrder(
    data: Uint8Array,
    config: CodecConfig,
    { time, duration, key }: Pick<Packet, 'time' | 'duration' | 'key'>,
  ): void {
    if (this.#presentationTimes === 'usable' || this.#presentationTimes === 'missing') return;
    const step = time - this.#lastTime;
    this.#lastTime = time;
    if (step < 0) this.#presentationTimes = 'usable';
    if (this.#presentationTimes !== 'unproven') return;
    if (key) this.#mayReorder = statedTraits(config, data).mayReorder ?? REORDERING_CODECS.test(config.codec);
    // A longer step leaves room for pictures that are yet to come, and HEVC may code the one that ends them as a B-picture.
    const follows = config.codec === 'hevc' ? step < 1.5 * duration : step >= 0;
    const isMisplaced = this.#mayReorder && follows && pictureType(config, data).isBidirectional;
    // Two pictures in a packet cannot both have their time.
    if (isMisplaced || isPacked(config, data)) this.#presentationTimes = 'mislabelled';
  }

  /**
   * Reads far enough to know the order of a key frame's first followers. `queued` is what has been read from it on, and
   * `packetAt` extends that. If the times turn out to be mislabelled, those packets are marked like all later ones.
   */
  async checkOrder(queued: Packet[], packetAt: PacketAt): Promise<void> {
    const count = this.#mayReorder ? lookahead(this.track.config.codec) : 0;
    for (let index = 1; index < count && this.#presentationTimes === 'unproven'; index++) await packetAt(index);
    if (this.#presentationTimes === 'mislabelled') for (const packet of queued) packet.timeIsDecodeOrder = true;
  }
}
