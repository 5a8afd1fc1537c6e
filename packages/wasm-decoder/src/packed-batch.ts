// A batch of packets as it crosses a port. Each buffer in a message costs as much time as copying tens of kilobytes, and
// leaves garbage that only a full collection finds. So the small packets of a batch travel in one buffer.
import { concat, freeBytes, freeOwnBytes } from '@anyvideo/runtime';
import type { PacketBatch } from './feed';
import type { Packet } from './types';

const isSmall = ({ length }: Uint8Array) => length <= 64 * 1024;

export interface PackedBatch extends Omit<PacketBatch, 'packets'> {
  /** Where `data` is a number, the packet is the next so many of `bytes`. */
  packets: Array<Omit<Packet, 'data'> & { data: Uint8Array | number }>;
  bytes: Uint8Array;
}

/** Uses up the batch. Gives the message, and the buffers to transfer with it. */
export function packBatch(batch: PacketBatch): [PackedBatch, ArrayBuffer[]] {
  const contents = batch.packets.map(({ data }) => data);
  const bytes = concat(contents.filter(isSmall));
  const buffers = [bytes, ...contents.filter((data) => !isSmall(data))].map(({ buffer }) => buffer as ArrayBuffer);
  const packets = batch.packets.map((packet) =>
    isSmall(packet.data) ? { ...packet, data: packet.data.length } : packet,
  );
  for (const data of contents) if (isSmall(data)) freeOwnBytes(data);
  return [{ ...batch, packets, bytes }, [...new Set(buffers)]];
}

/** Uses up the message. Each packet gets a buffer of its own again, which its reader may transfer or free. */
export function unpackBatch({ packets, bytes, until, end }: PackedBatch): PacketBatch {
  let at = 0;
  for (const packet of packets) {
    if (typeof packet.data !== 'number') continue;
    packet.data = bytes.slice(at, at + packet.data);
    at += packet.data.length;
  }
  freeBytes(bytes);
  return { packets: packets as Packet[], until, end };
}

/** Frees the data of a packet that has crossed a port. */
export const freePacketData = (data: Uint8Array): void => (isSmall(data) ? freeOwnBytes : freeBytes)(data);
