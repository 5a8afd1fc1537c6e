import type { AudioChunk } from '../types';
import { endOf, type PcmBlock } from './protocol';

/** Containers round their timestamps. A chunk this many seconds from the last one's end still follows it directly. */
const TIMESTAMP_SLACK = 0.02;

/**
 * Places decoded audio chunks on the timeline, without overlaps, and holds them until they have been heard, so that
 * they can be sent to the audio thread again after a pause.
 */
export class PcmQueue {
  readonly blocks: PcmBlock[] = [];
  /** Something has come that reaches past the starting position. */
  started = false;
  end: number;

  constructor(position: number) {
    this.end = position;
  }

  /** Returns what is left of the chunk, if anything. */
  add({ time, sampleRate, channels, channelMask }: AudioChunk): PcmBlock | undefined {
    if (!(sampleRate > 0 && Number.isFinite(time * sampleRate)))
      throw new RangeError(`Cannot play sound with sample rate ${sampleRate} at time ${time}`);
    const free = Math.round(this.end * sampleRate);
    const follows = this.started && Math.abs(time - this.end) < TIMESTAMP_SLACK;
    const first = follows ? free : Math.round(time * sampleRate);
    const cut = Math.max(0, free - first);
    const length = (channels[0]?.length ?? 0) - cut;
    if (length <= 0) return undefined;
    const kept = channels.map((channel) => channel.subarray(cut));
    const block = { frame: first + cut, length, sampleRate, channels: kept, channelMask };
    this.blocks.push(block);
    this.started = true;
    this.end = endOf(block);
    return block;
  }

  trim(time: number): void {
    while (this.blocks[0] && endOf(this.blocks[0]) <= time) this.blocks.shift();
  }
}
