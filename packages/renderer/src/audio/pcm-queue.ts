import type { AudioChunk, SoundLine } from '../types';
import { blockFrom, endOf, type PcmBlock, toBlock } from './protocol';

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
  /** Sends what follows `end` straight to the audio thread, if the source can. */
  line: SoundLine | undefined;

  constructor(position: number) {
    this.end = position;
  }

  /** Returns what is left of the chunk, if anything. */
  add(chunk: AudioChunk): PcmBlock | undefined {
    const { time, sampleRate } = chunk;
    if (!(sampleRate > 0 && Number.isFinite(time * sampleRate)))
      throw new RangeError(`Cannot play sound with sample rate ${sampleRate} at time ${time}`);
    const follows = this.started && Math.abs(time - this.end) < TIMESTAMP_SLACK;
    const block = blockFrom(toBlock(chunk, follows ? this.end : time), this.end);
    if (!block) return undefined;
    this.line = chunk.line;
    this.blocks.push(block);
    this.started = true;
    this.end = endOf(block);
    return block;
  }

  trim(time: number): void {
    while (this.blocks[0] && endOf(this.blocks[0]) <= time) this.blocks.shift();
  }
}
