// A batch of packets as it crosses a port. Each buffer in a message costs as much time as copying tens of kilobytes, and
// each object in one stays until a full collection. So the numbers and the small packets travel in one buffer.
import { freeBytes } from '@anyvideo/runtime';
import type { PacketBatch } from './feed';
import { freePacketData, isSmallPacket, sharePacketBuffer } from './packet-memory';
import type { Packet } from './types';

/** The doubles for each packet: its time, its duration, its flags, and its size unless it travels apart. */
const FIELDS = 4;
const [KEY, DECODE_ORDER] = [1, 2];

export interface PackedBatch extends Omit<PacketBatch, 'packets'> {
  count: number;
  /** The fields of all the packets, and then the data of the small ones. */
  bytes: Uint8Array;
  /** What else a packet has, by its place in the batch. */
  extras: Record<number, Partial<Packet>>;
}

/** Uses up the batch. Gives the message, and the buffers to transfer with it. */
export function packBatch({ packets, until, end }: PacketBatch): [PackedBatch, ArrayBuffer[]] {
  const count = packets.length;
  let at = 8 * FIELDS * count;
  const bytes = new Uint8Array(packets.reduce((size, { data }) => size + (isSmallPacket(data) ? data.length : 0), at));
  const fields = new Float64Array(bytes.buffer, 0, FIELDS * count);
  const buffers = new Set([bytes.buffer]);
  const extras: PackedBatch['extras'] = {};
  for (const [index, { data, time, duration, key, timeIsDecodeOrder, ...rest }] of packets.entries()) {
    const flags = (key ? KEY : 0) | (timeIsDecodeOrder ? DECODE_ORDER : 0);
    fields.set([time, duration, flags, isSmallPacket(data) ? data.length : 0], FIELDS * index);
    if (Object.values(rest).some(Boolean)) extras[index] = rest;
    if (isSmallPacket(data)) {
      bytes.set(data, at);
      at += data.length;
    } else {
      extras[index] = { ...extras[index], data };
      buffers.add(data.buffer as ArrayBuffer);
    }
  }
  for (const { data } of packets) if (isSmallPacket(data)) freePacketData(data);
  return [{ count, bytes, extras, until, end }, [...buffers]];
}

/** Uses up the message. Each packet gets a buffer of its own, which its reader may transfer, unless they `mayShare` one. */
export function unpackBatch({ count, bytes, extras, until, end }: PackedBatch, mayShare = false): PacketBatch {
  const fields = new Float64Array(bytes.buffer, 0, FIELDS * count);
  let at = fields.byteLength;
  const packets = Array.from({ length: count }, (_, index): Packet => {
    const field = (offset: number) => fields[FIELDS * index + offset] as number;
    const data = mayShare ? bytes.subarray(at, at + field(3)) : bytes.slice(at, at + field(3));
    at += data.length;
    const [key, timeIsDecodeOrder] = [!!(field(2) & KEY), !!(field(2) & DECODE_ORDER)];
    return { data, time: field(0), duration: field(1), key, timeIsDecodeOrder, ...extras[index] };
  });
  if (mayShare) sharePacketBuffer(bytes.buffer, packets.filter(({ data }) => data.buffer === bytes.buffer).length);
  else freeBytes(bytes);
  return { packets, until, end };
}
