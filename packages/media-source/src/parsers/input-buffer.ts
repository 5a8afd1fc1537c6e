const EMPTY: Uint8Array = new Uint8Array(0);

/** The unread part of an endless stream, addressed by offsets from the stream's start. */
export class InputBuffer {
  /** The offset of the first byte held. */
  start = 0;
  #store = EMPTY;
  #head = 0;
  #tail = 0;

  get length(): number {
    return this.#tail - this.#head;
  }

  get end(): number {
    return this.start + this.length;
  }

  push(bytes: Uint8Array): void {
    if (!this.length) {
      this.#adopt(bytes, bytes.length);
      return;
    }
    if (this.#tail + bytes.length > this.#store.length) {
      // Doubling keeps a stream of tiny appends linear in time.
      const grown = new Uint8Array(2 * this.length + bytes.length);
      grown.set(this.view(this.start));
      this.#adopt(grown, this.length);
    }
    this.#store.set(bytes, this.#tail);
    this.#tail += bytes.length;
  }

  /** As much of [from, to) as has arrived. */
  view(from: number, to = this.end): Uint8Array {
    const shift = this.#head - this.start;
    return this.#store.subarray(from + shift, Math.min(to + shift, this.#tail));
  }

  dropBefore(offset: number): void {
    const count = Math.min(offset, this.end) - this.start;
    this.start += count;
    this.#head += count;
    if (!this.length) this.#adopt(EMPTY, 0);
  }

  #adopt(store: Uint8Array, length: number): void {
    this.#store = store;
    this.#head = 0;
    this.#tail = length;
  }
}
