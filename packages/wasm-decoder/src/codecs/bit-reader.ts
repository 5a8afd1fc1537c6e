import { AnyVideoError, hasCode } from '@anyvideo/runtime';

/** Reads bit fields, most significant bit first. */
export class BitReader {
  #position = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
  ) {}

  /** How many bits have been read. */
  get position(): number {
    return this.#position;
  }

  skip(count: number): this {
    this.#position += count;
    return this;
  }

  bits(count: number): number {
    let value = 0;
    for (const end = this.#position + count; this.#position < end; this.#position++) {
      const byte = this.bytes[this.#position >> 3];
      if (byte === undefined) throw new AnyVideoError('damaged', `${this.name} is cut short.`);
      value = value * 2 + ((byte >> (7 - (this.#position & 7))) & 1);
    }
    return value;
  }

  /** Exp-Golomb. */
  ue(): number {
    let zeros = 0;
    while (!this.bits(1)) zeros++;
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  se(): number {
    const code = this.ue();
    return code % 2 ? (code + 1) / 2 : -code / 2;
  }
}

/** For reading what is only a hint: undefined if the bits end too soon. Reporting the damage is left to the decoder. */
export function unlessCutShort<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!hasCode(error, 'damaged')) throw error;
  }
}
