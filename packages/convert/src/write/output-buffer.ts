import type { Patch } from '../options';

/** Small buffers are soon collected, whereas large ones pile up until the next full collection. */
const PIECE_BYTES = 2 ** 18;

/**
 * The end of a file that is being written. A muxer may write anywhere, but a stream cannot take back what it has sent,
 * so a write to those bytes becomes a patch.
 */
export class OutputBuffer {
  /** How many bytes have been taken. */
  sent = 0;
  /** How many are held after those. */
  length = 0;
  #bytes = new Uint8Array(2 ** 16);

  constructor(private readonly onPatch?: (patch: Patch) => void) {}

  write(position: number, data: Uint8Array): void {
    const late = Math.min(Math.max(this.sent - position, 0), data.length);
    if (late) this.onPatch?.({ position, data: data.slice(0, late) });
    if (late === data.length) return;
    const end = position + data.length - this.sent;
    if (end > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.#bytes.length));
      grown.set(this.#bytes.subarray(0, this.length));
      this.#bytes = grown;
    }
    const start = position + late - this.sent;
    if (start > this.length) this.#bytes.fill(0, this.length, start);
    this.#bytes.set(data.subarray(late), start);
    this.length = Math.max(this.length, end);
  }

  /** Up to `size` of the bytes that are still held. */
  read(position: number, size: number): Uint8Array {
    return this.#bytes.subarray(position - this.sent, Math.min(position - this.sent + size, this.length));
  }

  /** Gives up the bytes before the position, piece by piece. Nothing may be written until the last has been taken. */
  *take(until = this.sent + this.length): Generator<Uint8Array<ArrayBuffer>> {
    const count = until - this.sent;
    for (let at = 0; at < count; at += PIECE_BYTES) yield this.#bytes.slice(at, Math.min(at + PIECE_BYTES, count));
    this.#bytes.copyWithin(0, count, this.length);
    this.sent = until;
    this.length -= count;
  }
}
