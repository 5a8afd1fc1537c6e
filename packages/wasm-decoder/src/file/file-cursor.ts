import { breathe, closedError } from '@anyvideo/runtime';
import type { ByteReader } from '../bytes/byte-store';
import type { TimedPacket } from '../demux/packet-reader';
import { leadingPackets, passOverLeading } from '../demux/picture-order';
import type { PacketBatch, PacketCursor } from '../feed';
import type { Packet, TrackInfo } from '../types';
import type { FileMap } from './file-map';
import type { MediaFile, OpenReader } from './media-file';
import type { Seeker } from './seeker';

/** The bytes allow for several pictures of an intra codec, which keep the decoder busy during the next read of the file. */
const BATCH = { packets: 64, bytes: 4 * 2 ** 20, seconds: 1, leastSeconds: 0.125 };
const BULK_BATCH = { ...BATCH, packets: 256, seconds: 4, leastSeconds: 4 };
/** How far one track may lie behind the others in a file before it counts as having a gap. */
const INTERLEAVE_SECONDS = 5;
/** The most that is queued while looking for a key frame nearer to the start. */
const MAX_RUN_BYTES = 32 * 2 ** 20;
/** Sound that has not turned up this far before a seek's target has a gap there. */
const MAX_AUDIO_BACKOFF = 4;
/** An index that leaves more seconds than this to decode is sparse, so a nearer key frame is worth looking for. */
const MAX_TRUSTED_GAP = 12;
/** A packet that leaps this far past both its predecessor and the end of the file has a damaged timestamp. */
const MAX_OVERSHOOT = 10;
const TOLERANCE = 1e-4;

/** What all the cursors of a file share. */
interface CursorSource {
  readonly file: MediaFile;
  readonly seeker: Seeker;
  readonly map: FileMap;
  readonly duration: number;
}

/**
 * Reads one track of a file in batches, from the last key frame at or before a given time. A seek is a new cursor.
 * Many containers seek only roughly, so the first `next()` checks where the `Seeker` landed, and tries again further
 * back until it has that key frame.
 */
export class FileCursor implements PacketCursor {
  #reader: OpenReader | undefined;
  /** Known before `#reader` is, so that `close()` can cancel a seek that is waiting for the network. */
  #bytes: ByteReader | undefined;
  /** A read that was still waiting for bytes when the last batch was sent off without it. */
  #pending: Promise<TimedPacket | null> | undefined;
  #queue: Packet[] = [];
  /** The latest decode time on any track, and on this one. */
  #reached = -Infinity;
  #ownReached = -Infinity;
  /** The sound's timestamps stand still at 0, so a place in it is found only by counting samples from the beginning. */
  #isUntimed = false;
  #ended = false;
  #busy = false;
  #closed = false;

  constructor(
    private readonly source: CursorSource,
    private readonly track: TrackInfo,
    private start: number,
  ) {}

  async next(inBulk = false): Promise<PacketBatch> {
    const size = inBulk ? BULK_BATCH : BATCH;
    this.#busy = true;
    const reader = this.#reader ?? (await this.#findStart());
    if (this.track.type !== 'subtitle') {
      reader.bytes.mode = 'read-ahead';
      reader.bytes.historyLimit = this.source.file.historyLimit;
    }
    if (!this.#queue.length) await this.#readBatch(reader, size);
    this.#busy = false;
    const packets = this.#queue.splice(0, size.packets);
    const until = this.#queue[0]?.time ?? Math.max(this.#ownReached, this.#reached - INTERLEAVE_SECONDS);
    return { packets, until, end: this.#ended && !this.#queue.length };
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#reader) this.source.seeker.learnFrom(this.#reader);
    // A demuxer that is cut off in mid-call cannot be trusted again.
    if (this.#reader && !this.#busy && !this.#pending) this.source.seeker.release(this.#reader);
    else this.#bytes?.close();
  }

  /** Seeks ever further back until a key frame at or before the start turns up. */
  async #findStart(): Promise<OpenReader> {
    for (let backoff = 0; ; backoff = backoff * 4 || 1) {
      const { reader, atStart, succeeded } = await this.source.seeker.seek(
        this.track,
        this.#isUntimed ? 0 : this.start - backoff,
        (bytes) => {
          this.#bytes = bytes;
        },
      );
      this.#reached = this.#ownReached = -Infinity;
      this.#ended = false;
      const isLastTry = atStart || (this.track.type !== 'video' && backoff >= MAX_AUDIO_BACKOFF);
      const found = succeeded && (this.track.type === 'subtitle' || (await this.#readToStart(reader, isLastTry)));
      const [first, second] = this.#queue;
      this.#isUntimed ||= this.track.type === 'audio' && first?.time === 0 && second?.time === 0;
      if (found && (atStart || !this.#isUntimed)) {
        this.#reader = reader;
        return reader;
      }
      if (this.#closed) throw closedError();
      this.source.seeker.release(reader);
      this.#bytes = undefined;
    }
  }

  /**
   * Queues the packets from the last key frame at or before the start. False if there is none from where the reader
   * stands, except on the last try, which makes do with whatever comes.
   */
  async #readToStart(reader: OpenReader, isLastTry: boolean): Promise<boolean> {
    const { track, start } = this;
    // Where seeks are exact, the first packet is the right key frame, and there is no need to read on for a later one.
    let trustsSeek = track.type === 'video' && start > 0 && this.source.file.traits.seeksToKeyFrames;
    let found = false;
    let bytes = 0;
    this.#queue = [];
    while (!this.#ended && bytes < MAX_RUN_BYTES) {
      const next = reader.packets.read();
      const packet = this.#observe(next instanceof Promise ? await next : next);
      if (packet) {
        // A later key frame replaces the queue, except up to time 0: those packets prime the decoder, and all are needed.
        // Nor does one with the time of the last, which only tells that the container does not know its own.
        const isLater = packet.time > 0 && packet.time !== this.#queue[0]?.time;
        if (packet.key && packet.time <= start + TOLERANCE && (!found || isLater)) {
          [this.#queue, bytes, found] = [[], 0, true];
        }
        if (found || isLastTry) bytes += this.#enqueue(packet);
        const isNearEnough = start <= 0 || (trustsSeek && start - packet.time < MAX_TRUSTED_GAP);
        if (packet.decodeTime > start || (found && isNearEnough)) break;
        trustsSeek = false;
      } else if (this.#reached > start + INTERLEAVE_SECONDS) {
        break;
      }
      const pause = this.#breathe();
      if (pause) await pause;
    }
    return (found || isLastTry) && this.#placeKeyFrame(reader, isLastTry);
  }

  /**
   * Where times are in decode order, a key frame is shown later than its time says, after its leading pictures. This
   * corrects its time. False if that puts it after the start, so that the key frame before it is needed.
   */
  async #placeKeyFrame(reader: OpenReader, isLastTry: boolean): Promise<boolean> {
    const [key] = this.#queue;
    if (!key) return true;
    const config = key.config ?? this.track.config;
    const packetAt = (index: number) => this.#packetAt(reader, index);
    await reader.packets.timingOf(this.track).checkOrder(this.#queue, packetAt);
    const leading =
      key.timeIsDecodeOrder && key.key && key.time > 0 && this.start > 0 ? await leadingPackets(config, packetAt) : [];
    const { time } = leading.at(-1) ?? key;
    if (leading.length && time > this.start + TOLERANCE && !isLastTry) {
      this.start = key.time - 2 * TOLERANCE;
      return false;
    }
    passOverLeading(key, leading);
    return true;
  }

  async #packetAt(reader: OpenReader, index: number): Promise<Packet | undefined> {
    while (!this.#queue[index] && !this.#ended) {
      const packet = this.#observe(await reader.packets.read());
      if (packet) this.#enqueue(packet);
      await this.#breathe();
    }
    return this.#queue[index];
  }

  async #readBatch(reader: OpenReader, size: typeof BATCH): Promise<void> {
    // Batches start short and grow, as reading far ahead holds up the first picture.
    const ahead = Math.max(this.start - this.#reached, (this.#reached - this.start) / 2, size.leastSeconds);
    const limit = this.#reached + Math.min(ahead, size.seconds);
    let bytes = 0;
    while (!this.#ended && this.#queue.length < size.packets && bytes < size.bytes && this.#reached <= limit) {
      const next = this.#pending ?? reader.packets.read();
      this.#pending = undefined;
      if (next instanceof Promise && this.#queue.length) {
        this.#pending = next;
        // If the read fails, the next batch reports it.
        return void next.catch(() => {});
      }
      // Each `await` would let another cursor in, and demuxers that share an instance pay for every change of turn.
      const packet = this.#observe(next instanceof Promise ? await next : next);
      if (packet) bytes += this.#enqueue(packet);
      const pause = this.#breathe();
      if (pause) await pause;
    }
  }

  /** Keeps track of how far the file is read, and gives the packet if it is this track's. */
  #observe(packet: TimedPacket | null): TimedPacket | undefined {
    this.#ended = !packet;
    if (!packet) return;
    const { track, decodeTime, position } = packet;
    if (decodeTime > Math.max(this.#reached, this.source.duration, this.start) + MAX_OVERSHOOT) return;
    if (track === this.source.file.mainTracks[0] && position >= 0) this.source.map.add({ position, time: decodeTime });
    this.#reached = Math.max(this.#reached, decodeTime);
    if (track === this.track) {
      this.#ownReached = decodeTime;
      return packet;
    }
    // A track that is past its stated end is over. Without this, the rest of the file would be read to find that out.
    this.#ended =
      this.#reached - INTERLEAVE_SECONDS > Math.max(this.#ownReached, this.source.file.statedEnd(this.track));
  }

  #enqueue(timed: TimedPacket): number {
    const packet = timed.take();
    this.#queue.push(packet);
    return packet.data.length;
  }

  /** A promise only when the worker is due to look at its messages. */
  #breathe(): Promise<void> | undefined {
    if (this.#closed) throw closedError();
    return breathe()?.then(() => {
      if (this.#closed) throw closedError();
    });
  }
}
