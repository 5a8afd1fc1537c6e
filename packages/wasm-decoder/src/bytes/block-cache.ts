import { AnyVideoError } from '@anyvideo/runtime';
import type { Ranges } from '../types';

export const BLOCK_SIZE = 65536;

interface Block {
  data: Uint8Array;
  /** A block is always filled from its start. */
  filled: number;
}

const indexOf = (position: number) => Math.floor(position / BLOCK_SIZE);

/** Holds a bounded set of a file's blocks, and forgets the least recently used first. */
export class BlockCache {
  /** In order of use. */
  readonly #blocks = new Map<number, Block>();

  constructor(
    /** In bytes. It may change, and is asked for each new block. */
    private readonly capacity: () => number,
    /** Blocks that start at such a position are not evicted, and so may exceed the capacity. */
    private readonly isNeeded: (position: number) => boolean,
  ) {}

  /** What is held of the first block. It stays valid after an eviction. */
  get head(): Uint8Array {
    const block = this.#blocks.get(0);
    return block?.data.subarray(0, block.filled) ?? new Uint8Array();
  }

  /** Copies what is held at `position`, up to the end of one block, and returns the count. */
  read(position: number, into: Uint8Array): number {
    const index = indexOf(position);
    const block = this.#blocks.get(index);
    const offset = position % BLOCK_SIZE;
    if (!block || offset >= block.filled) return 0;
    this.#blocks.delete(index);
    this.#blocks.set(index, block);
    const held = block.data.subarray(offset, Math.min(block.filled, offset + into.length));
    into.set(held);
    return held.length;
  }

  /** Throws if the bytes contradict those held: the only sign of a changed file that every server gives. */
  write(position: number, data: Uint8Array): void {
    for (let done = 0; done < data.length; ) {
      const offset = (position + done) % BLOCK_SIZE;
      const part = data.subarray(done, done + BLOCK_SIZE - offset);
      const index = indexOf(position + done);
      const block = this.#blocks.get(index) ?? (offset ? undefined : this.#add(index));
      done += part.length;
      if (!block || offset > block.filled) continue;
      const overlap = Math.min(block.filled - offset, part.length);
      for (let i = 0; i < overlap; i++) {
        if (part[i] === block.data[offset + i]) continue;
        throw new AnyVideoError(
          'source-changed',
          'The file changed while it was read: the same range gave other bytes.',
        );
      }
      block.data.set(part, offset);
      block.filled = Math.max(block.filled, offset + part.length);
    }
  }

  /** Where a download has to start to extend what is held at `position`. It looks no further than `limit`. */
  firstMissing(position: number, limit: number): number {
    for (let index = indexOf(position); ; index++) {
      const end = index * BLOCK_SIZE + (this.#blocks.get(index)?.filled ?? 0);
      if (end < (index + 1) * BLOCK_SIZE || end >= limit) return end;
    }
  }

  /** How many bytes are held without a gap before `position`, up to about `limit`. */
  heldBefore(position: number, limit: number): number {
    let held = position % BLOCK_SIZE;
    for (let index = indexOf(position) - 1; held < limit && this.#blocks.get(index)?.filled === BLOCK_SIZE; index--) {
      held += BLOCK_SIZE;
    }
    return held;
  }

  ranges(): Ranges {
    const ranges: Ranges = [];
    for (const index of Float64Array.from(this.#blocks.keys()).sort()) {
      const { filled } = this.#blocks.get(index) as Block;
      const start = index * BLOCK_SIZE;
      const last = ranges.at(-1);
      if (last?.[1] === start) last[1] += filled;
      else ranges.push([start, start + filled]);
    }
    return ranges;
  }

  /** Forgets all but `most` bytes of the blocks that are not needed. */
  trim(most: number): void {
    const kept = Math.ceil(most / BLOCK_SIZE);
    if (this.#blocks.size <= kept) return;
    const spare = [...this.#blocks.keys()].filter((index) => !this.isNeeded(index * BLOCK_SIZE));
    for (const index of spare.slice(0, Math.max(spare.length - kept, 0))) this.#blocks.delete(index);
  }

  #add(index: number): Block {
    let data: Uint8Array | undefined;
    for (const oldIndex of this.#blocks.keys()) {
      if (this.#blocks.size * BLOCK_SIZE < this.capacity()) break;
      if (this.isNeeded(oldIndex * BLOCK_SIZE)) continue;
      // Someone may still be looking at `head`.
      if (oldIndex) data = this.#blocks.get(oldIndex)?.data;
      this.#blocks.delete(oldIndex);
    }
    const block = { data: data ?? new Uint8Array(BLOCK_SIZE), filled: 0 };
    this.#blocks.set(index, block);
    return block;
  }
}
