import type { CodecConfig, Packet, VideoTrackInfo } from '../types';
import { DISCARDED, decodeLoop } from './decode-loop';
import type { PictureDecoder, RawPicture } from './decoder';
import type { DecoderSlot } from './decoder-slot';
import { DisplayTimes } from './display-times';
import { KeyFrameTraits } from './key-frame-traits';
import type { PacketQueue } from './packet-queue';
import type { ReadRange } from './protocol';

/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;
/** Seconds behind the clock from which non-reference frames are left out. */
const LATE = 0.04;
/** Seconds behind the clock from which decoding jumps ahead to a key frame. */
const HOPELESS = 0.5;

export interface DecodePassOptions {
  packets: PacketQueue;
  slot: DecoderSlot<PictureDecoder>;
  track: VideoTrackInfo;
  range: ReadRange;
  /** The playback position as the page last reported it. Undefined when nothing is playing, so nothing is late. */
  clock(): number | undefined;
}

/**
 * One run of a video decoder, from the first key frame in a queue of packets to the end of a range. It drops the
 * pictures that come before the start, and leaves frames out when it falls behind the clock. Call
 * `decodeFirstPicture()`, then `pictures()`, and `close()` in any case.
 */
export class DecodePass {
  /** The time of the key frame at which the decoder last started afresh. */
  keyFrameTime = -Infinity;
  readonly #outputs: AsyncGenerator<RawPicture[]>;
  readonly #displayTimes: DisplayTimes;
  /** Decoded, and not yet given out. */
  readonly #decoded: RawPicture[] = [];
  readonly #traits = new KeyFrameTraits();
  #config: CodecConfig;
  #isDecodeOrder = false;
  #expectsPictures = false;
  /** For each wanted time, the latest packet time at or before it. Earlier pictures are needed only as references. */
  readonly #latestBefore = new Map<number, number>();
  /** The time of the last picture given out. Before the first it is Infinity, so that a seek never counts as late. */
  #delivered = Infinity;
  /** The time of the packet from which the first picture came. */
  #firstOutput: number | undefined;

  constructor(private readonly options: DecodePassOptions) {
    this.#config = options.track.config;
    this.#displayTimes = new DisplayTimes(options.track.frameRate);
    this.#outputs = decodeLoop<RawPicture, PictureDecoder>(options.packets, options.slot, {
      skip: () => (this.#lag > HOPELESS ? this.#catchUp() : undefined),
      admit: (packet, decoder, isFirst) => this.#admit(packet, decoder, isFirst),
    });
  }

  /** The key frame lies before the start, yet its first picture comes after it, and there may be an earlier one. */
  get missedStart(): boolean {
    const { start, fromKeyFrame } = this.options.range;
    const isBeforeStart = this.keyFrameTime > 0 && this.keyFrameTime <= start + TOLERANCE;
    const isLate = this.#firstOutput === undefined || (!fromKeyFrame && this.#firstOutput > start + TOLERANCE);
    return isBeforeStart && isLate;
  }

  /** The decoder was given pictures to show, and none has come out. */
  get cameToNothing(): boolean {
    return this.#expectsPictures && this.#firstOutput === undefined;
  }

  /** Decodes until a picture comes out or the packets end. */
  async decodeFirstPicture(): Promise<void> {
    await this.options.packets.skipToFirstKey();
    while (this.#firstOutput === undefined) if (!(await this.#decodeMore())) return;
  }

  /** The caller releases each picture. */
  async *pictures(): AsyncGenerator<RawPicture> {
    const { start, end, fromKeyFrame } = this.options.range;
    do {
      // A picture before the start is held back, as the next one may be nearer to it.
      const mayBeSuperseded = !fromKeyFrame && (this.#decoded.at(-1)?.time ?? 0) < start - TOLERANCE;
      if (!mayBeSuperseded) yield* this.#takeDecoded();
      if (this.#decoded.some(({ time }) => time >= end)) return;
    } while (await this.#decodeMore());
    yield* this.#takeDecoded();
  }

  async close(): Promise<void> {
    for (const picture of this.#decoded.splice(0)) picture.release();
    await this.#outputs.return(undefined);
  }

  get #lag(): number {
    return (this.options.clock() ?? -Infinity) - this.#delivered;
  }

  /** False once the decoder has given all that it has. */
  async #decodeMore(): Promise<boolean> {
    const next = await this.#outputs.next();
    if (!next.done) for (const picture of next.value) this.#accept(picture);
    return !next.done;
  }

  async #catchUp(): Promise<boolean> {
    const clock = this.options.clock() ?? 0;
    const skipped = await this.options.packets.skipToKeyBefore(clock + LATE, this.#config);
    if (skipped) this.#delivered = clock;
    return skipped;
  }

  #admit(packet: Packet, decoder: PictureDecoder, isFirst: boolean): boolean {
    const { range, clock } = this.options;
    this.#config = packet.config ?? this.#config;
    if (packet.key) this.#traits.note(this.#config, packet);
    if (isFirst) {
      this.keyFrameTime = packet.time;
      this.#displayTimes.clear();
    }
    // The leading pictures of an open group refer to the group before, which this decoder has not seen.
    const isLeading = packet.time < this.keyFrameTime && this.keyFrameTime > 0;
    if (isLeading && this.keyFrameTime <= Math.max(range.start, clock() ?? 0) + LATE) return false;
    this.#isDecodeOrder = !!packet.timeIsDecodeOrder && !decoder.keepsOrder;
    this.#expectsPictures ||= !packet.discard;
    // Times are kept in any case, as it may take a later packet to reveal that they are in decode order.
    if (!packet.discard) this.#displayTimes.add(packet.time);
    const wanted = (range.times ?? [range.start]).find((time) => packet.time <= time);
    const latest = this.#latestBefore.get(wanted ?? NaN) ?? -Infinity;
    // In HEVC and VVC a higher temporal layer may refer to a "non-reference" picture, which an exact seek cannot risk.
    const isUnseen = packet.time < latest && !range.fromKeyFrame && !/hevc|vvc/.test(this.#config.codec);
    // With decode-order times, a picture that is left out would shift the times of those after it.
    decoder.skipNonReference = !this.#isDecodeOrder && (isUnseen || this.#lag > LATE);
    if (wanted !== undefined && !packet.discard) this.#latestBefore.set(wanted, Math.max(latest, packet.time));
    return true;
  }

  #accept(picture: RawPicture): void {
    if (picture.time < DISCARDED) {
      picture.release();
      return;
    }
    const { start, fromKeyFrame } = this.options.range;
    this.#firstOutput ??= picture.time;
    this.#traits.apply(picture);
    if (this.#isDecodeOrder) picture.time = this.#displayTimes.next(picture.time);
    else this.#displayTimes.pass(picture.time);
    // Of all the pictures up to the start, only the last is shown.
    if (picture.time <= start + TOLERANCE && !fromKeyFrame) this.#decoded.pop()?.release();
    this.#decoded.push(picture);
  }

  *#takeDecoded(): Generator<RawPicture> {
    const { start, end } = this.options.range;
    while (this.#decoded[0] && this.#decoded[0].time < end) {
      this.#delivered = Math.max(this.#decoded[0].time, start);
      yield this.#decoded.shift() as RawPicture;
    }
  }
}
