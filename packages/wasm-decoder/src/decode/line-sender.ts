import { type LineChunk, type LineDemand, Signal } from '@anyvideo/runtime';
import type { AudioChunk } from '../types';

/** Chunks kept after the page was given them. A line starts from the page's last one, and the next few may be in flight. */
const HISTORY = 8;

/** From the page: send the chunks that follow the time `after` to `port`, with `shift` seconds added to their times. */
export interface LineRequest {
  port: MessagePort;
  after: number;
  shift: number;
}

/** A chunk as the page gets it. The first of a read brings the port that takes its `LineRequest`s. */
export type SentChunk = AudioChunk & { linePort?: MessagePort };

const endOf = ({ time, channels, sampleRate }: AudioChunk) => time + (channels[0]?.length ?? 0) / sampleRate;

/**
 * The decode worker's end of a sound line. It shares one read between two consumers: the page, which iterates over
 * it, and the audio thread. Whichever is further ahead drives the decoder, so the sound goes on while the page is blocked.
 */
export class LineSender {
  readonly #source: AsyncIterator<AudioChunk>;
  readonly #changed = new Signal();
  /** The last chunks that the page has had, and then those that it has yet to take. */
  readonly #given: AudioChunk[] = [];
  readonly #waiting: AudioChunk[] = [];
  #line: LineRequest | undefined;
  #decodedUntil = -Infinity;
  #wantedUntil = -Infinity;
  #isDecoding = false;
  #isOver = false;
  #failure: { error: unknown } | undefined;

  constructor(source: AsyncIterator<AudioChunk>) {
    this.#source = source;
  }

  /** The page's chunks. They are still needed here, so their buffers must be copied to it and not transferred. */
  async *chunks(): AsyncGenerator<SentChunk, void> {
    const { port1: requests, port2: linePort } = new MessageChannel();
    requests.onmessage = ({ data }: MessageEvent<LineRequest>) => this.#open(data);
    try {
      for (let isFirst = true; ; isFirst = false) {
        while (!this.#waiting.length && !this.#isOver) {
          this.#decode();
          await this.#changed.wait();
        }
        const chunk = this.#waiting.shift();
        if (!chunk) break;
        if (this.#given.push(chunk) > HISTORY) this.#given.shift();
        yield isFirst ? { ...chunk, linePort } : chunk;
      }
      if (this.#failure) throw this.#failure.error;
    } finally {
      this.#isOver = true;
      requests.close();
      this.#line?.port.close();
      await this.#source.return?.();
    }
  }

  #open(line: LineRequest): void {
    this.#line?.port.close();
    this.#line = line;
    line.port.onmessage = ({ data }: MessageEvent<LineDemand>) => {
      // A page that stays blocked has no use for what was played meanwhile, but for the last chunk, which marks the end.
      while (this.#waiting[1] && this.#waiting[1].time < data.position - line.shift - 1) this.#waiting.shift();
      this.#wantedUntil = data.until - line.shift;
      this.#decodeAhead();
    };
    for (const chunk of [...this.#given, ...this.#waiting]) this.#send(chunk);
  }

  #send(chunk: AudioChunk): void {
    const line = this.#line;
    if (line && endOf(chunk) > line.after)
      line.port.postMessage({ ...chunk, time: chunk.time + line.shift } satisfies LineChunk);
  }

  #decodeAhead(): void {
    if (this.#decodedUntil < this.#wantedUntil) this.#decode();
  }

  /** Decodes one more chunk, unless one is on its way. The page meets a failure after the chunks that came before it. */
  async #decode(): Promise<void> {
    if (this.#isDecoding || this.#isOver) return;
    this.#isDecoding = true;
    try {
      const next = await this.#source.next();
      if (next.done) this.#isOver = true;
      else {
        this.#decodedUntil = endOf(next.value);
        this.#waiting.push(next.value);
        this.#send(next.value);
      }
    } catch (error) {
      this.#isOver = true;
      this.#failure = { error };
    }
    this.#isDecoding = false;
    this.#changed.notify();
    this.#decodeAhead();
  }
}
