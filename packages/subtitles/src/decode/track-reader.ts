import { Signal } from '@anyvideo/runtime';
import type { Packet, PacketCursor, PacketSource } from '@anyvideo/wasm-decoder';
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import type { SubtitleDecoder } from './subtitle-decoder';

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
}

/** An unbroken stretch of the track, read from one cursor. */
interface Pass {
  cursor: PacketCursor;
  /** Before this position, a subtitle may be missing that a new pass would find. */
  from: number;
  until: number;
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
    const { currentTime, sink, source, trackId, failed } = this.options;
    const now = currentTime();
    const pass = this.#pass;
    if (pass) pass.from = Math.max(pass.from, sink.trim(now));
    // Keep the pass unless the position is before it, or so far beyond it that a new pass would start further on.
    if (!pass || now < pass.from || now - SECONDS_BEHIND > Math.max(pass.until, pass.from)) {
      pass?.cursor.close();
      sink.restart();
      const start = Math.max(0, now - SECONDS_BEHIND);
      const next = { cursor: source.read(trackId, start), from: start ? now : 0, until: start };
      this.#pass = next;
      this.#read(next).catch((error) => {
        if (this.#pass === next) failed(error);
      });
    }
    this.#moved.notify();
  }

  close(): void {
    this.#pass?.cursor.close();
    this.#pass = undefined;
    this.#moved.notify();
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
      const subtitle = await decoder.decode(packet);
      if (subtitle && this.#pass === pass) sink.add(subtitle);
    } catch (error) {
      if (this.#pass === pass) failed(error);
    }
  }

  #reach(pass: Pass, time: number): void {
    if (this.#pass !== pass) return;
    pass.until = Math.max(pass.until, time);
    this.options.sink.reached(pass.until);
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
