import type { Packet, VideoTrackInfo } from '../types';
import { DISCARDED, decodeLoop } from './decode-loop';
import type { PictureDecoder, RawPicture } from './decoder';
import type { DecoderSlot } from './decoder-slot';
import { DisplayTimes } from './display-times';
import type { PacketQueue } from './packet-queue';
import type { ReadRange } from './protocol';

/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;
/** Seconds: less than any frame lasts, and more than a source rounds by. */
const REWIND = 0.002;
/** Seconds behind the clock at which non-reference frames are left out, and at which whole groups are. */
const LATE = 0.04;
const HOPELESS = 0.5;

/** Where the viewer is, as last heard. */
export interface Pace {
  clock: number | undefined;
}

/** The pictures of a range in display order, from the one that is on screen at its start. */
export async function* pictureStream(
  packets: PacketQueue,
  slot: DecoderSlot<PictureDecoder>,
  track: VideoTrackInfo,
  range: ReadRange,
  pace: Pace,
  canRewind: boolean,
): AsyncGenerator<RawPicture> {
  const lateEntry = yield* fromEntry(packets, slot, track, range, pace, canRewind);
  if (lateEntry === undefined) return;
  packets.rewind(lateEntry - REWIND);
  yield* fromEntry(packets, slot, track, range, pace, false);
}

/** Decodes from the queue's first key frame. If that proves too late for the start, yields nothing and gives its time. */
async function* fromEntry(
  packets: PacketQueue,
  slot: DecoderSlot<PictureDecoder>,
  track: VideoTrackInfo,
  range: ReadRange,
  pace: Pace,
  canRewind: boolean,
): AsyncGenerator<RawPicture, number | undefined> {
  const { start, end, fromKeyFrame } = range;
  const displayTimes = new DisplayTimes(track.frameRate);
  const decoded: RawPicture[] = [];
  let decodeOrdered = false;
  let entry = -Infinity;
  let latestBeforeStart = -Infinity;
  let delivered = Infinity;
  /** The time of the packet from which the first picture came. */
  let firstOut: number | undefined;

  const lag = () => (pace.clock ?? -Infinity) - delivered;

  /** With gradual refresh, a key frame gives whole pictures only some time later, so the one before it is needed. */
  const enteredTooLate = (outAt: number) =>
    canRewind && !fromKeyFrame && entry > 0 && entry <= start + TOLERANCE && outAt > start + TOLERANCE;

  async function catchUp(clock: number): Promise<boolean> {
    const skipped = await packets.skipToKeyBefore(clock + LATE, track.config.codec);
    if (skipped) delivered = clock;
    return skipped;
  }

  function admit(packet: Packet, decoder: PictureDecoder, isFirst: boolean): boolean {
    if (isFirst) {
      entry = packet.time;
      displayTimes.clear();
    }
    // The leading pictures of an open group refer to the group before.
    if (packet.time < entry && entry > 0 && entry <= Math.max(start, pace.clock ?? 0) + LATE) return false;
    decodeOrdered = !!packet.timeIsDecodeOrder;
    if (decodeOrdered && !packet.discard) displayTimes.add(packet.time);
    // In HEVC and VVC a higher temporal layer may refer to a "non-reference" picture, which an exact seek cannot risk.
    const isUnseen = packet.time < latestBeforeStart && !fromKeyFrame && !/hevc|vvc/.test(track.config.codec);
    decoder.skipNonReference = !decodeOrdered && (isUnseen || lag() > LATE);
    if (packet.time <= start && !packet.discard) latestBeforeStart = Math.max(latestBeforeStart, packet.time);
    return true;
  }

  function accept(picture: RawPicture): void {
    if (picture.time < DISCARDED) {
      picture.release();
      return;
    }
    firstOut ??= picture.time;
    if (decodeOrdered) picture.time = displayTimes.next(picture.time);
    // Of all that precede the start, only the last is seen.
    if (picture.time <= start + TOLERANCE && !fromKeyFrame) decoded.pop()?.release();
    decoded.push(picture);
  }

  function* due(finished: boolean): Generator<RawPicture> {
    const mayBeSuperseded = !fromKeyFrame && (decoded.at(-1)?.time ?? 0) < start - TOLERANCE;
    while (decoded[0] && decoded[0].time < end && (finished || !mayBeSuperseded)) {
      delivered = Math.max(decoded[0].time, start);
      yield decoded.shift() as RawPicture;
    }
  }

  await packets.skipToFirstKey();
  try {
    const skip = () => (lag() > HOPELESS ? catchUp(pace.clock ?? 0) : undefined);
    for await (const outputs of decodeLoop<RawPicture, PictureDecoder>(packets, slot, { skip, admit })) {
      const hadNone = firstOut === undefined;
      outputs.forEach(accept);
      if (hadNone && firstOut !== undefined && enteredTooLate(firstOut)) return entry;
      yield* due(false);
      if (decoded.some(({ time }) => time >= end)) return;
    }
    if (firstOut === undefined && enteredTooLate(Infinity)) return entry;
    yield* due(true);
  } finally {
    for (const picture of decoded) picture.release();
  }
}
