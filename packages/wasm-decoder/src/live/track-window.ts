import { freePacketData, isSmallPacket } from '../packet-memory';
import type { Packet } from '../types';

const BATCH_PACKETS = 32;
/** What a packet costs beyond its data, so that a stream of tiny ones is bounded too. */
const PACKET_OVERHEAD = 256;

/** The packets of one track of a stream that are still held. They are numbered from the start of the stream. */
export class TrackWindow {
  bytes = 0;
  /** The times that it covers. */
  start = 0;
  end = 0;
  readonly #packets: Packet[] = [];
  #dropped = 0;

  add(packet: Packet): void {
    // A small packet would keep alive the whole buffer that it shares with other files' packets.
    const data = isSmallPacket(packet.data) ? packet.data.slice() : packet.data;
    if (data !== packet.data) freePacketData(packet.data);
    this.#packets.push({ ...packet, data });
    this.bytes += data.length + PACKET_OVERHEAD;
    this.end = Math.max(this.end, packet.time + packet.duration);
  }

  /** The number of the last key frame at or before `time`, else of the first packet. */
  keyFrameBefore(time: number): number {
    return this.#dropped + (time > 0 ? this.#keyBefore(time) : 0);
  }

  copyFrom(number: number): { packets: Packet[]; next: number } {
    const index = Math.max(number - this.#dropped, 0);
    const packets = this.#packets.slice(index, index + BATCH_PACKETS);
    const next = this.#dropped + index + packets.length;
    return { packets: packets.map((packet) => ({ ...packet, data: packet.data.slice() })), next };
  }

  /** Keeps the key frame that `time` depends on, unless told to cut `anywhere`. */
  dropBefore(time: number, anywhere = false): void {
    const count = this.#keyBefore(time, anywhere);
    if (!count) return;
    const dropped = this.#packets.splice(0, count);
    this.#dropped += count;
    for (const { data } of dropped) this.bytes -= data.length + PACKET_OVERHEAD;
    const [first] = this.#packets;
    if (!first) return;
    first.config ??= dropped.findLast(({ config }) => config)?.config;
    this.start = first.time;
  }

  #keyBefore(time: number, anyPacket = false): number {
    let found = 0;
    for (const [index, packet] of this.#packets.entries()) {
      if (packet.time > time) break;
      if (packet.key || anyPacket) found = index;
    }
    return found;
  }
}
