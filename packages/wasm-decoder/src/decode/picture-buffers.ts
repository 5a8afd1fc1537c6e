import { freeBytes } from '@anyvideo/runtime';
import type { PlanarPixels } from '../types';

/** Enough for the pictures that are on their way to the page and back. */
const ALWAYS_KEPT = 6;

const aligned = (length: number) => Math.ceil(length / 64) * 64;

/** The size of the buffer that holds a copy of these planes. */
export const bufferBytes = ({ planes }: PlanarPixels): number =>
  planes.reduce((sum, { data }) => sum + aligned(data.length), 0);

/**
 * The buffers in which pictures leave a decoder's memory. They are used again and again, because the system has to
 * find and clear every page of a new one, which takes several times as long as the copy.
 */
export class PictureBuffers {
  /** The latest last. */
  readonly #spare: ArrayBuffer[] = [];
  #spareBytes = 0;
  #room = 0;

  /** How many bytes of spare buffers may be kept, where that is more than the usual few. */
  set room(bytes: number) {
    this.#room = bytes;
    this.#trim();
  }

  /** A spare buffer of this size, if there is one. */
  take(size: number): ArrayBuffer | undefined {
    const index = this.#spare.findLastIndex(({ byteLength }) => byteLength === size);
    if (index < 0) return;
    this.#spareBytes -= size;
    return this.#spare.splice(index, 1)[0];
  }

  giveBack(buffer: ArrayBuffer): void {
    this.#spare.push(buffer);
    this.#spareBytes += buffer.byteLength;
    this.#trim();
  }

  copy(pixels: PlanarPixels): { pixels: PlanarPixels; buffer: ArrayBuffer } {
    const size = bufferBytes(pixels);
    const buffer = this.take(size) ?? new ArrayBuffer(size);
    let offset = 0;
    const planes = pixels.planes.map(({ data, stride }) => {
      const copy = new Uint8Array(buffer, offset, data.length);
      copy.set(data);
      offset += aligned(data.length);
      return { data: copy, stride };
    });
    return { pixels: { ...pixels, planes }, buffer };
  }

  #trim(): void {
    while (this.#spare.length > ALWAYS_KEPT && this.#spareBytes > this.#room) {
      const oldest = new Uint8Array(this.#spare.shift() as ArrayBuffer);
      this.#spareBytes -= oldest.length;
      freeBytes(oldest);
    }
  }
}
