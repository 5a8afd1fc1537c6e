import { breathe, closedError } from '@anyvideo/runtime';
import type { ByteReader } from '../bytes/byte-store';
import { seeksToKeyFrames } from '../demux/containers';
import type { TimedPacket } from '../demux/packet-reader';
import { leadingPackets, passOverLeading, stampsAreDecodeOrder } from '../demux/picture-order';
import type { PacketBatch, PacketCursor } from '../feed';
import type { Packet, TrackInfo } from '../types';
import type { FileSource } from './file-source';
import type { OpenReader } from './media-file';

const BATCH = { packets: 32, bytes: 512 * 1024, seconds: 1, leastSeconds: 0.125 };
/** How far one track may lie behind the others in a file before it counts as having a gap. */
const INTERLEAVE_SECONDS = 5;
/** The most that is held while looking for a later key frame. */
const MAX_RUN_BYTES = 32 * 2 ** 20;
/** Sound that has not turned up this far before a seek's target has a gap there. */
const MAX_AUDIO_BACKOFF = 4;
/** An index that leaves more seconds than this to decode is sparse, so a nearer key frame is worth looking for. */
const MAX_TRUSTED_GAP = 12;
/** A packet that leaps this far past both its predecessor and the end of the file has a damaged timestamp. */
const MAX_OVERSHOOT = 10;
const TOLERANCE = 1e-4;

/** Reads one track of a file from the key frame before a given time. */
export class FileCursor implements PacketCursor {
  #reader: OpenReader | undefined;
  #bytes: ByteReader | undefined;
  /** A read that had to wait for bytes, and that the last batch did not wait for. */
  #pending: Promise<TimedPacket | null> | undefined;
  #queue: Packet[] = [];
  /** The latest decode time on any track, and on this one. */
  #reached = -Infinity;
  #ownReached = -Infinity;
  #isDecodeOrder = false;
  #ended = false;
  #busy = false;
  #closed = false;

  constructor(
    private readonly source: FileSource,
    private readonly track: TrackInfo,
    private start: number,
  ) {}

  async next(): Promise<PacketBatch> {
    this.#busy = true;
    const reader = this.#reader ?? (await this.#findStart());
    if (this.track.type !== 'subtitle') reader.bytes.role = 'lead';
    if (!this.#queue.length) await this.#readBatch(reader);
    this.#busy = false;
    const packets = this.#queue.splice(0, BATCH.packets);
    if (this.#isDecodeOrder) for (const packet of packets) packet.timeIsDecodeOrder = true;
    const until = this.#queue[0]?.time ?? Math.max(this.#ownReached, this.#reached - INTERLEAVE_SECONDS);
    return { packets, until, end: this.#ended && !this.#queue.length };
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#reader) this.source.learnFrom(this.#reader);
    // A demuxer that is cut off in mid-call cannot be trusted again.
    if (this.#reader && !this.#busy && !this.#pending) this.source.release(this.#reader);
    else this.#bytes?.close();
  }

  /** Seeks ever further back until a key frame at or before the start turns up. */
  async #findStart(): Promise<OpenReader> {
    for (let backoff = 0; ; backoff = backoff * 4 || 1) {
      const { reader, atStart, moved } = await this.source.enter(this.track, this.start - backoff, (bytes) => {
        this.#bytes = bytes;
      });
      this.#reached = this.#ownReached = -Infinity;
      this.#ended = false;
      const isPatient = this.track.type === 'video' || backoff < MAX_AUDIO_BACKOFF;
      if (moved && (this.track.type === 'subtitle' || (await this.#readToStart(reader, atStart || !isPatient)))) {
        this.#reader = reader;
        return reader;
      }
      if (this.#closed) throw closedError();
      this.source.release(reader);
      this.#bytes = undefined;
    }
  }

  /** Queues the packets from the last key frame at or before the start. Without one it fails, unless told to `settle`. */
  async #readToStart(reader: OpenReader, settle: boolean): Promise<boolean> {
    const { track, start } = this;
    let trusting = track.type === 'video' && start > 0 && seeksToKeyFrames(this.source.file.info.container);
    let found = false;
    let bytes = 0;
    this.#queue = [];
    while (!this.#ended && bytes < MAX_RUN_BYTES) {
      const packet = this.#note(await reader.packets.read());
      if (packet) {
        // What precedes the start of the media primes the decoder, and all of it is wanted.
        if (packet.key && packet.time <= start + TOLERANCE && (!found || packet.time > 0)) {
          [this.#queue, bytes, found] = [[], 0, true];
        }
        if (found || settle) bytes += this.#enqueue(packet);
        if (packet.decodeTime > start || (found && (start <= 0 || (trusting && start - packet.time < MAX_TRUSTED_GAP))))
          break;
        trusting = false;
      } else if (this.#reached > start + INTERLEAVE_SECONDS) {
        break;
      }
      await this.#breathe();
    }
    return (found || settle) && this.#placeKeyFrame(reader, settle);
  }

  /** Where times are in decode order, moves the queue's key frame past its leading pictures. False if past the start. */
  async #placeKeyFrame(reader: OpenReader, settle: boolean): Promise<boolean> {
    const [key] = this.#queue;
    if (!key) return true;
    const { codec } = this.track.config;
    const packetAt = (index: number) => this.#packetAt(reader, index);
    this.#isDecodeOrder = key.timeIsDecodeOrder || (await stampsAreDecodeOrder(codec, packetAt));
    const leading =
      this.#isDecodeOrder && key.key && key.time > 0 && this.start > 0 ? await leadingPackets(codec, packetAt) : [];
    const { time } = leading.at(-1) ?? key;
    if (leading.length && time > this.start + TOLERANCE && !settle) {
      this.start = key.time - 2 * TOLERANCE;
      return false;
    }
    passOverLeading(key, leading);
    return true;
  }

  async #packetAt(reader: OpenReader, index: number): Promise<Packet | undefined> {
    while (!this.#queue[index] && !this.#ended) {
      const packet = this.#note(await reader.packets.read());
      if (packet) this.#enqueue(packet);
      await this.#breathe();
    }
    return this.#queue[index];
  }

  async #readBatch(reader: OpenReader): Promise<void> {
    // Batches start short and grow, as reading far ahead holds up the first picture.
    const ahead = Math.max(this.start - this.#reached, (this.#reached - this.start) / 2, BATCH.leastSeconds);
    const limit = this.#reached + Math.min(ahead, BATCH.seconds);
    let bytes = 0;
    while (!this.#ended && this.#queue.length < BATCH.packets && bytes < BATCH.bytes && this.#reached <= limit) {
      const next = this.#pending ?? reader.packets.read();
      this.#pending = undefined;
      if (next instanceof Promise && this.#queue.length) {
        this.#pending = next;
        // The next batch meets the failure, unless the cursor is closed first.
        return void next.catch(() => {});
      }
      const packet = this.#note(await next);
      if (packet) bytes += this.#enqueue(packet);
      await this.#breathe();
    }
  }

  /** Keeps track of how far the file is read, and gives the packet if it is this track's. */
  #note(packet: TimedPacket | null): TimedPacket | undefined {
    this.#ended = !packet;
    if (!packet) return;
    const { track, decodeTime, position } = packet;
    if (decodeTime > Math.max(this.#reached, this.source.duration, this.start) + MAX_OVERSHOOT) return;
    if (track === this.source.mainTracks[0] && position >= 0) this.source.map.add({ position, time: decodeTime });
    this.#reached = Math.max(this.#reached, decodeTime);
    if (track === this.track) {
      this.#ownReached = decodeTime;
      return packet;
    }
    // Otherwise the whole rest of the file is read to learn that a short track is over.
    this.#ended =
      this.#reached - INTERLEAVE_SECONDS > Math.max(this.#ownReached, this.source.file.statedEnd(this.track));
  }

  #enqueue(timed: TimedPacket): number {
    const packet = timed.take();
    this.#queue.push(packet);
    return packet.data.length;
  }

  async #breathe(): Promise<void> {
    await breathe();
    if (this.#closed) throw closedError();
  }
}
