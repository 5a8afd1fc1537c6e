// Making and freeing an ArrayBuffer takes longer than demuxing a small packet, so small packets lie side by side in
// larger buffers. Whoever is done with a packet may say so, and a buffer is used again or freed after its last packet.
// Where nobody does, the garbage collector frees it.
import { freeBytes } from '@anyvideo/runtime';

const SLAB_BYTES = 2 * 2 ** 20;

export const isSmallPacket = ({ length }: Uint8Array): boolean => length <= 64 * 1024;

/** How many packets of each shared buffer are still in use. */
const counts = new WeakMap<ArrayBufferLike, number>();
/** The buffer that this worker is filling. */
let slab = new Uint8Array();
let filled = 0;

/** A copy that lasts until it is given to `freePacketData`. */
export function copyPacketData(data: Uint8Array): Uint8Array {
  if (!data.length || !isSmallPacket(data)) return data.slice();
  if (!counts.get(slab.buffer)) filled = 0;
  if (filled + data.length > slab.length) [slab, filled] = [new Uint8Array(SLAB_BYTES), 0];
  counts.set(slab.buffer, (counts.get(slab.buffer) ?? 0) + 1);
  slab.set(data, filled);
  filled += data.length;
  return slab.subarray(filled - data.length, filled);
}

/** Notes that this many packets are views of the buffer. */
export const sharePacketBuffer = (buffer: ArrayBufferLike, count: number): void => void counts.set(buffer, count);

/** Call it at most once for a packet. */
export function freePacketData(data: Uint8Array): void {
  const count = counts.get(data.buffer);
  if (count) counts.set(data.buffer, count - 1);
  if (count === undefined && !isSmallPacket(data)) freeBytes(data);
  else if (count === 1 && data.buffer !== slab.buffer) freeBytes(new Uint8Array(data.buffer));
}
