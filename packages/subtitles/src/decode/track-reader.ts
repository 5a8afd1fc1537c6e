import { Signal } from '@anyvideo/runtime';
import type { Packet, PacketCursor, PacketSource } from '@anyvideo/wasm-decoder';
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import type { SubtitleDecoder } from './subtitle-decoder';

/** Containers interleave, so every second of subtitles that is read costs a second of video. */
const SECONDS_BEHIND = 10;
const SECONDS_AHEAD = 10;

/** Takes what a reader finds. After a seek it is given again what it already has. */
export interface SubtitleSink {
  /** Reading goes on from another place. */
  restart(): void;
  add(subtitle: Subtitle): void;
  /** All that starts before `time` has been added. */
  reached(time: number): void;
  /** Frees what lies before `now`; gives the earliest time that still needs no reading again. */
  trim(now: number): number;
  /** It holds as much as it should of what is to come. */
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
  /** The earliest position at which it shows all that a new pass would. */
  from: number;
  until: number;
}

/** Keeps a sink supplied with the subtitles around the position. */
export class TrackReader {
  readonly #moved = new Signal();
  #pass: Pass | undefined;

  constructor(private readonly options: ReaderOptions) {}

  moved(): void {
    const { currentTime, sink, source, trackId, failed } = this.options;
    const now = currentTime();
    const pass = this.#pass;
    if (pass) pass.from = Math.max(pass.from, sink.trim(now));
    // A pass that lags by less than a new one would start behind is the nearer of the two.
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
