import { damaged } from './faults';

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Reads big-endian fields in order, and names the structure when it is too short for them. */
export class ByteReader {
  offset = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  skip(count: number): this {
    if (count < 0 || count > this.remaining) throw damaged(`${this.name} is cut short.`);
    this.offset += count;
    return this;
  }

  take(count = this.remaining): Uint8Array {
    return this.skip(count).bytes.subarray(this.offset - count, this.offset);
  }

  uint(size: number): number {
    let value = 0;
    this.skip(size);
    for (let at = this.offset - size; at < this.offset; at++) value = value * 256 + (this.bytes[at] ?? 0);
    return value;
  }

  int(size: number): number {
    // The sign goes in first, so that a small negative number of eight bytes stays exact.
    return this.take(size).reduce((value, byte, at) => (at ? value * 256 + byte : (byte << 24) >> 24), 0);
  }
}
