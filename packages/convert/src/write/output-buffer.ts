import type { Patch } from '../options';

/** Small buffers are soon collected, whereas large ones pile up until the next full collection. */
const PIECE_BYTES = 2 ** 18;

const pieceAt = (position: number) => Math.floor(position / PIECE_BYTES);

/**
 * The end of a file that is being written. A muxer may write anywhere, but a stream cannot take back what it has sent,
 * so a write to those bytes becomes a patch. The bytes are held in the very pieces that the stream will give out.
 */
export class OutputBuffer {
  /** How many bytes have been taken. */
  sent = 0;
  /** How many are held after those. */
  length = 0;
  readonly #pieces = new Map<number, Uint8Array<ArrayBuffer>>();

  constructor(private readonly onPatch?: (patch: Patch) => void) {}

  write(position: number, data: Uint8Array): void {
    const late = Math.min(Math.max(this.sent - position, 0), data.length);
    if (late) this.onPatch?.({ position, data: data.slice(0, late) });
    if (late === data.length) return;
    const end = position + data.length;
    for (let at = position + late; at < end; ) {
      const part = this.#part(at, end);
      part.set(data.subarray(at - position, at - position + part.length));
      at += part.length;
    }
    this.length = Math.max(this.length, end - this.sent);
  }

  /** Up to `size` of the bytes that are still held. It may give fewer than there are, but none only at the end. */
  read(position: number, size: number): Uint8Array {
    const end = Math.min(position + size, this.sent + this.length);
    return position >= this.sent && position < end ? this.#part(position, end) : new Uint8Array();
  }

  /** Gives up the bytes before the position, piece by piece. */
  *take(until = this.sent + this.length): Generator<Uint8Array<ArrayBuffer>> {
    while (this.sent < until) {
      const part = this.#part(this.sent, until);
      if (part.byteOffset + part.length === PIECE_BYTES) this.#pieces.delete(pieceAt(this.sent));
      this.sent += part.length;
      this.length -= part.length;
      yield part.length === PIECE_BYTES ? part : part.slice();
    }
  }

  /** A view from `start` to `end`, or to the end of that piece. What was never written is zero. */
  #part(start: number, end: number): Uint8Array<ArrayBuffer> {
    const index = pieceAt(start);
    const piece = this.#pieces.get(index) ?? new Uint8Array(PIECE_BYTES);
    this.#pieces.set(index, piece);
    return piece.subarray(start - index * PIECE_BYTES, end - index * PIECE_BYTES);
  }
}
