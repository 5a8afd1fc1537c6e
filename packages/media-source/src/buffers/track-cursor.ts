import { closedError } from '@anyvideo/runtime';
import type { CodecConfig, Packet, PacketBatch, PacketCursor } from '@anyvideo/wasm-decoder';
import { SOUND_PREROLL } from '@anyvideo/wasm-decoder/internal';
import type { CodedFrame } from '../parsers/parser';
import { ROUNDING, START_ALLOWANCE } from './buffer-state';
import type { FrameGroup } from './frame-group';
import type { TrackBuffer } from './track-buffer';

/** Batches are short, because what a decoder has taken can no longer be replaced by an append. */
const BATCH_SECONDS = 0.2;
const BATCH_PACKETS = 64;

/**
 * Gives a decoder the frames of a track buffer, in decode order, while appends and removals change it. It waits at a
 * gap until that is filled. If the frames that it was reading are replaced, it carries on in the new ones.
 */
export class TrackCursor implements PacketCursor {
  #group: FrameGroup | undefined;
  #index = 0;
  /** Where the frames given to the decoder end. Before the first, it is the time that was asked for. */
  #until: number;
  #hasStarted = false;
  /** After frames were replaced, decoding restarts at an earlier key frame. Output before this time is discarded. */
  #rejoinAt = Number.NEGATIVE_INFINITY;
  #config: CodecConfig | undefined;
  #isClosed = false;

  constructor(
    readonly track: TrackBuffer,
    start: number,
  ) {
    // Audio is requested from a little before the position, to prime its decoder. Only the position must be buffered.
    this.#until = track.info.type === 'audio' && start > 0 ? start + SOUND_PREROLL : start;
    // A decoder that is reused after a seek may be on any of the track's configurations.
    if (!track.hasManyConfigs) this.#config = track.info.config;
    track.endGivenAt = undefined;
  }

  async next(): Promise<PacketBatch> {
    const { track } = this;
    while (!this.#isClosed) {
      const packets = this.#takeBatch();
      const end = track.isEnded && !this.#peek() && this.#isPastLastGroup;
      if (end) track.endGivenAt = track.end;
      if (end || packets.length) return { packets, until: this.#until, end };
      await track.changed.wait();
    }
    throw closedError();
  }

  close(): void {
    this.#isClosed = true;
    this.track.changed.notify();
  }

  get #isPastLastGroup(): boolean {
    const { groups, end, gapTolerance } = this.track;
    return this.#group ? this.#group === groups.at(-1) : end <= this.#until + gapTolerance;
  }

  #takeBatch(): Packet[] {
    const packets: Packet[] = [];
    let seconds = 0;
    for (let frame = this.#peek(); frame && packets.length < BATCH_PACKETS; frame = this.#peek()) {
      // A batch ends only before a frame that is shown after all of its own, so everything before `until` is in it.
      if (seconds >= BATCH_SECONDS && frame.time + frame.duration > this.#until) break;
      packets.push(this.#packetOf(frame));
      seconds += frame.duration;
      this.#index++;
      const end = frame.time + frame.duration;
      this.#until = this.#hasStarted ? Math.max(this.#until, end) : end;
      this.#hasStarted = true;
    }
    return packets;
  }

  #peek(): CodedFrame | undefined {
    const group = this.#group;
    if (!group?.frames.length || this.#index > group.frames.length) this.#enter(this.#locate());
    else if (this.#index === group.frames.length) this.#advance(group);
    return this.#group?.frames[this.#index];
  }

  #enter(group: FrameGroup | undefined): void {
    this.#group = group;
    this.#index = 0;
  }

  #advance(group: FrameGroup): void {
    const { groups, gapTolerance } = this.track;
    const next = groups[groups.lastIndexOf(group, this.track.indexAt(group.keyTime)) + 1];
    if (next && next.start <= Math.max(group.end, this.#until) + gapTolerance) this.#enter(next);
  }

  /** The group from which to decode in order to go on at `until`. */
  #locate(): FrameGroup | undefined {
    const { groups, gapTolerance, isEnded, info } = this.track;
    const time = this.#until + (this.#hasStarted ? Math.min(0.001, gapTolerance / 8) : ROUNDING);
    let index = this.track.indexAt(time);
    const [group, next] = [groups[index], groups[index + 1]];
    const reaches = (from: FrameGroup, to: FrameGroup | undefined) => !!to && to.start <= from.end + gapTolerance;
    if (this.#hasStarted) this.#rejoinAt = this.#until;

    if (!group || !(time < group.end || reaches(group, next) || (isEnded && !next && !this.#hasStarted))) {
      const isNear = next && (next.start <= time + gapTolerance || (!group && next.start <= START_ALLOWANCE));
      return isNear ? next : undefined;
    }
    if (info.type === 'audio' && !this.#hasStarted) {
      for (let before = groups[index - 1]; before && before.end > time - SOUND_PREROLL; before = groups[index - 1]) {
        if (!reaches(before, groups[index]) || before.frames[0]?.config !== group.frames[0]?.config) break;
        index--;
      }
    }
    return groups[index];
  }

  #packetOf(frame: CodedFrame): Packet {
    const { time, duration, trimStart = 0, trimEnd = 0 } = frame;
    const packet: Packet = {
      data: frame.data.slice(),
      time: time - trimStart,
      duration: trimStart + duration + trimEnd,
      key: frame.key,
    };
    const repeated = Math.max(this.#rejoinAt - time, 0);
    const isSound = this.track.info.type === 'audio';
    if (repeated > (isSound ? duration : duration / 2)) packet.discard = true;
    else if (isSound && trimStart + repeated > ROUNDING) packet.trimStart = trimStart + repeated;
    if (trimEnd) packet.trimEnd = trimEnd;
    if (frame.alpha) packet.alpha = frame.alpha;
    if (frame.config !== this.#config) packet.config = this.#config = frame.config;
    return packet;
  }
}
