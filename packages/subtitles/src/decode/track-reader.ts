import { Signal } from '@anyvideo/runtime';
import type { Packet, PacketCursor, PacketSource } from '@anyvideo/wasm-decoder';
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { lookBack } from './look-back';
import type { SubtitleDecoder } from './types';

/**
 * How far around the playback position a track is read. Containers interleave their tracks, so each second of subtitles
 * costs a second of video to download.
 */
const SECONDS_BEHIND = 10;
const SECONDS_AHEAD = 10;

/** Takes what a reader finds. After a seek it is given again what it already has. */
export interface SubtitleSink {
  /** Reading goes on from another place. */
  restart(): void;
  add(subtitle: Subtitle): void;
  /** Every subtitle that starts before `time` has been added. */
  reached(time: number): void;
  /** Frees what lies before `now`. Returns the earliest time to which playback can go back without reading again. */
  trim(now: number): number;
  /** The sink has reached its memory limit, so reading ahead should pause. */
  readonly isFull: boolean;
}

export interface ReaderOptions {
  source: PacketSource;
  trackId: number;
  decoder: SubtitleDecoder;
  sink: SubtitleSink;
  currentTime(): number;
  /** A packet was skipped, or reading has stopped until the position moves on. */
  failed(error: unknown): void;
  /** The bytes that the source has read so far. With it, a seek also searches for subtitles that began long before. */
  bytesRead?(): number;
}

/** An unbroken stretch of the track, read from one cursor. */
interface Pass {
  cursor: PacketCursor;
  /** Before this position, a subtitle may be missing that a new pass would find. */
  from: number;
  until: number;
  /** Set until the search for earlier subtitles begins, which is once the pass has reached the seek's target. */
  seek?: { target: number; readFrom: number; hasEarlier: boolean };
  ended: AbortController;
}

/**
 * Reads and decodes one embedded subtitle track, staying a few seconds ahead of playback, and gives the subtitles to a
 * sink. After a seek it starts again a little before the new position, to find those already on screen.
 */
export class TrackReader {
  readonly #moved = new Signal();
  #pass: Pass | undefined;

  constructor(private readonly options: ReaderOptions) {}

  /** Call it whenever the playback position has changed. */
  moved(): void {
    const { currentTime, sink } = this.options;
    const now = currentTime();
    const pass = this.#pass;
    if (pass) pass.from = Math.max(pass.from, sink.trim(now));
    // Keep the pass unless the position is before it, or so far beyond it that a new pass would start further on.
    if (!pass || now < pass.from || now - SECONDS_BEHIND > Math.max(pass.until, pass.from)) {
      const start = Math.max(0, now - SECONDS_BEHIND);
      this.#begin(start, start ? { target: now, readFrom: start, hasEarlier: false } : undefined);
    }
    this.#moved.notify();
  }

  close(): void {
    this.#pass?.cursor.close();
    this.#pass?.ended.abort();
    this.#pass = undefined;
    this.#moved.notify();
  }

  #begin(start: number, seek?: Pass['seek']): void {
    const { currentTime, sink, source, trackId, failed } = this.options;
    this.close();
    sink.restart();
    const from = start ? currentTime() : 0;
    const pass = { cursor: source.read(trackId, start), from, until: start, seek, ended: new AbortController() };
    this.#pass = pass;
    this.#read(pass).catch((error) => {
      if (this.#pass === pass) failed(error);
    });
  }

  async #lookBack(pass: Pass): Promise<void> {
    const { source, trackId, decoder, bytesRead } = this.options;
    const { seek, ended } = pass;
    if (!seek || !bytesRead || pass.until <= seek.target) return;
    pass.seek = undefined;
    const read = (start: number) => source.read(trackId, start);
    const start = await lookBack({ ...seek, read, bytesRead, replaces: decoder.replaces, signal: ended.signal });
    if (start !== undefined && this.#pass === pass) this.#begin(start);
  }

  async #read(pass: Pass): Promise<void> {
    await this.options.decoder.reset();
    while (this.#pass === pass) {
      const { packets, until, end } = await pass.cursor.next();
      for (const packet of packets) if (await this.#waitFor(pass, packet.time)) await this.#decode(pass, packet);
      if (end) return this.#reach(pass, Infinity);
      this.#reach(pass, until);
      await this.#waitFor(pass, until);
    }
  }

  async #decode(pass: Pass, packet: Packet): Promise<void> {
    const { decoder, sink, failed } = this.options;
    try {
      checkLimit('packetBytes', packet.data.length);
      if (pass.seek && packet.time <= pass.seek.target) pass.seek.hasEarlier = true;
      const subtitles = decoder.decodeAll ? await decoder.decodeAll(packet) : [await decoder.decode(packet)];
      for (const subtitle of subtitles) if (subtitle && this.#pass === pass) sink.add(subtitle);
    } catch (error) {
      if (this.#pass === pass) failed(error);
    }
  }

  #reach(pass: Pass, time: number): void {
    if (this.#pass !== pass) return;
    pass.until = Math.max(pass.until, time);
    this.options.sink.reached(pass.until);
    this.#lookBack(pass).catch((error) => {
      if (this.#pass === pass) this.options.failed(error);
    });
  }

  /** Waits until `time` is worth reading; false when the pass is over. */
  async #waitFor(pass: Pass, time: number): Promise<boolean> {
    const { currentTime, sink } = this.options;
    while (this.#pass === pass) {
      const now = currentTime();
      pass.from = Math.max(pass.from, sink.trim(now));
      if (time <= now + (sink.isFull ? 0 : SECONDS_AHEAD)) return true;
      this.#reach(pass, time);
      await this.#moved.wait();
    }
    return false;
  }
}
