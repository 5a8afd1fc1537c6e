import { closedError } from '@anyvideo/runtime';
import { leadingPackets, passOverLeading } from '../demux/picture-order';
import type { PacketBatch, PacketCursor } from '../feed';
import type { CodecConfig, Packet } from '../types';

/** The most that is looked through for a key frame. */
export const LOOKAHEAD = { packets: 600, bytes: 64 * 2 ** 20 };
/** Seconds: a frame or a few, which cost about as much as a seek. */
const SHORT_STEP = 0.125;

/**
 * The decode worker's buffer of packets. It hands out a cursor's packets one at a time, keeps the next batch on its
 * way from the source worker, and can skip ahead to a key frame.
 */
export class PacketQueue {
  /** The track has nothing more before about this time. */
  until = -Infinity;
  /** The number of the next packet, counting all that have left the queue. */
  position = 0;
  readonly #packets: Packet[] = [];
  readonly #lifetime = new AbortController();
  #coming: Promise<PacketBatch> | undefined;
  #cursor: PacketCursor;
  #lastKeyTime = Infinity;

  constructor(
    private readonly open: (start: number) => PacketCursor,
    start: number,
  ) {
    this.#cursor = open(start);
    this.#request();
  }

  get isEmpty(): boolean {
    return !this.#packets.length;
  }

  get isFinished(): boolean {
    return this.isEmpty && !this.#coming;
  }

  /** No more packets will come than are in the queue. */
  get hasAll(): boolean {
    return !this.#coming;
  }

  /** Aborted when the queue is closed. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  shift(): Packet | undefined {
    if (this.signal.aborted) throw closedError();
    const packet = this.#packets.shift();
    if (packet) this.position++;
    if (packet?.key) this.#lastKeyTime = packet.time;
    return packet;
  }

  /** Up to `count` of the queued packets from this number on, which must not be below `position`. They stay queued. */
  peek(number: number, count: number): Packet[] {
    return this.#packets.slice(number - this.position, number - this.position + count);
  }

  /** Whether a decoder that has come as far as `from` is better placed for the time `to` than a new one would be. */
  leadsOnTo(from: number, to: number): boolean {
    // A key frame may be among the packets still to come. The bound keeps the cost of missing it within one group.
    const isNear = to >= from && to - from <= Math.max(SHORT_STEP, from - this.#lastKeyTime);
    return isNear && !this.#packets.some(({ key, time }) => key && time <= to);
  }

  /** Takes in one more batch, which may be empty. `inBulk` applies to the one that is asked for next: see `PacketCursor`. */
  async fill(inBulk = false): Promise<void> {
    const coming = this.#coming;
    const batch = await coming;
    if (this.signal.aborted) throw closedError();
    // Another caller may have waited for the same batch.
    if (!batch || coming !== this.#coming) return;
    this.#packets.push(...batch.packets);
    this.until = batch.until;
    this.#coming = undefined;
    if (!batch.end) this.#request(inBulk);
  }

  /** Drops what precedes the first key frame. A stream that marks none is decoded from where it is. */
  async skipToFirstKey(): Promise<void> {
    await this.#lookAhead((packet) => packet.key);
    const index = this.#packets.findIndex((packet) => packet.key);
    if (index < 0 && this.#packets[0]) this.#packets[0].key = true;
    this.#dropBefore(index);
  }

  /** Drops what precedes the last key frame at or before `time`, and tells whether there was one. */
  async skipToKeyBefore(time: number, config: CodecConfig): Promise<boolean> {
    await this.#lookAhead((packet) => packet.time > time);
    const index = this.#packets.findLastIndex((packet) => packet.key && packet.time <= time);
    if (index <= 0) return false;
    this.#dropBefore(index);
    const [key] = this.#packets;
    if (key?.timeIsDecodeOrder)
      passOverLeading(key, await leadingPackets(key.config ?? config, (at) => this.#packetAt(at)));
    return true;
  }

  /** Starts again from the key frame at or before `time`. */
  rewind(time: number): void {
    if (this.signal.aborted) throw closedError();
    this.#cursor.close();
    this.position += this.#packets.splice(0).length;
    this.until = -Infinity;
    this.#cursor = this.open(time);
    this.#request();
  }

  close(): void {
    this.#lifetime.abort();
    this.#cursor.close();
  }

  #request(inBulk = false): void {
    this.#coming = this.#cursor.next(inBulk);
    // A failure is reported by `fill`, if anyone still reads.
    this.#coming.catch(() => {});
  }

  async #lookAhead(isFarEnough: (packet: Packet) => boolean): Promise<void> {
    const hasRoom = () =>
      this.#packets.length < LOOKAHEAD.packets &&
      this.#packets.reduce((bytes, { data }) => bytes + data.length, 0) < LOOKAHEAD.bytes;
    while (this.#coming && !this.#packets.some(isFarEnough) && hasRoom()) await this.fill();
  }

  async #packetAt(index: number): Promise<Packet | undefined> {
    while (this.#coming && !this.#packets[index]) await this.fill();
    return this.#packets[index];
  }

  #dropBefore(index: number): void {
    const dropped = this.#packets.splice(0, Math.max(index, 0));
    this.position += dropped.length;
    if (this.#packets[0]) this.#packets[0].config ??= dropped.findLast(({ config }) => config)?.config;
  }
}
