import { AnyVideoError, closedError, hasCode, Signal } from '@anyvideo/runtime';
import type { PacketBatch, PacketCursor } from '../../feed';
import type { Packet } from '../../types';
import { type CommandLine, complaintOf, type Result } from '../core/command-line';
import { type Probe, seeksReliably } from '../probe';
import type { Stream } from '../probed-stream';
import { type Blocks, PIPE } from '../protocol';
import { PictureWindows } from './picture-windows';
import { SoundWindows } from './sound-windows';
import type { Window, Windows } from './windows';

/** Windows start small, as a seek or a preview may want no more than one picture. */
const FIRST_CHUNKS = 16;
const GROWTH = 4;
const BATCH_BYTES = 256 * 1024;
const STAMP = /showinfo.*\] n: *\d+ pts: *(\S+)/;

interface Tally {
  stamps: number[];
  chunks: number;
  taken: number;
}

/** Transcodes one track from a given time, a window at a time and only as fast as it is read. */
export class WindowCursor implements PacketCursor {
  readonly #lifetime = new AbortController();
  readonly #changed = new Signal();
  readonly #queue: Packet[] = [];
  /** The next window starts when no more than this is queued. */
  #lowWater = 0;
  #until = -Infinity;
  #ended = false;
  #failure: unknown;

  constructor(
    private readonly cli: CommandLine,
    probing: Promise<{ file: Probe; stream: Stream }>,
    start: number,
  ) {
    probing
      .then(({ file, stream }) => this.#produce(file, stream, start))
      .then(
        () => (this.#ended = true),
        (error) => (this.#failure = error),
      )
      .then(() => this.#changed.notify());
  }

  async next(): Promise<PacketBatch> {
    while (!this.#queue.length && !this.#ended) {
      if (this.#failure) throw this.#failure;
      await this.#wait();
    }
    const packets: Packet[] = [];
    for (let bytes = 0; bytes < BATCH_BYTES && this.#queue[0]; ) {
      const packet = this.#queue.shift() as Packet;
      packets.push(packet);
      bytes += packet.data.length;
      this.#until = packet.time;
    }
    this.#changed.notify();
    return { packets, until: this.#until, end: this.#ended && !this.#queue.length };
  }

  close(): void {
    this.#lifetime.abort(closedError());
    this.#queue.length = 0;
    this.#changed.notify();
  }

  async #wait(): Promise<void> {
    this.#lifetime.signal.throwIfAborted();
    await this.#changed.wait();
  }

  async #produce(file: Probe, stream: Stream, start: number): Promise<void> {
    const windows = new (stream.type === 'video' ? PictureWindows : SoundWindows)(stream, file.origin, start);
    let held: Blocks = new Map();
    let size = Math.min(FIRST_CHUNKS, windows.maxChunks);
    let hasGiven = false;
    for (let backoff = 0; ; ) {
      while (this.#queue.length > this.#lowWater) await this.#wait();
      const window = windows.next(backoff);
      const tally: Tally = { stamps: [], chunks: 0, taken: 0 };
      const seek =
        window.seek > 0 && seeksReliably(file) && !stream.untimed
          ? ['-ss', (window.seek + file.origin).toFixed(6)]
          : [];
      const result = await this.#run(windows, window, { stream, seek, size, held }, tally);
      const isFull = tally.stamps.length >= size;
      if (tally.taken) {
        if (typeof result === 'object' && !isFull) return;
        // Later windows keep their backoff, as a container that seeks late does so every time.
        if (!hasGiven) backoff = 0;
        hasGiven = true;
        held = new Map();
        this.#lowWater = size / 2;
        size = Math.min(size * GROWTH, windows.maxChunks);
      } else if (result === 'late' || (result && !tally.chunks && !window.isWidest)) {
        if (result !== 'late' && backoff >= windows.maxBlindBackoff) return;
        backoff = backoff * 4 || 0.5;
      } else if (result) {
        // Sound may well end before the start, but a picture stays.
        if (hasGiven || (stream.type === 'audio' && start > 0 && !result.exitCode)) return;
        const message = `None of the ${stream.config.codec} track can be decoded: ${complaintOf(result)}.`;
        throw new AnyVideoError('damaged', message);
      }
    }
  }

  /** 'late' if the window began too late to be used; undefined if it was broken off, and the next may go on. */
  async #run(
    { chunkBytes }: Windows,
    window: Window,
    { stream, seek, size, held }: { stream: Stream; seek: string[]; size: number; held: Blocks },
    tally: Tally,
  ): Promise<Result | 'late' | undefined> {
    const lifetime = this.#lifetime.signal;
    lifetime.throwIfAborted();
    const run = new AbortController();
    lifetime.addEventListener('abort', () => run.abort(lifetime.reason), { signal: run.signal });
    const args = [
      ...['-nostats', '-copyts', '-noautorotate', '-noaccurate_seek', '-seek_timestamp', '1', ...seek],
      ...this.cli.inputArgs,
      ...['-map', `0:${stream.index}`, '-frames', `${size}`, '-flush_packets', '1', ...window.outputArgs, PIPE],
    ];
    const onLog = (line: string) => {
      const [, stamp] = STAMP.exec(line) ?? [];
      if (stamp) tally.stamps.push(Number(stamp));
    };
    const onChunk = (chunk: Uint8Array<ArrayBuffer>) => {
      const stamp = tally.stamps[tally.chunks++] ?? NaN;
      if (tally.chunks === 1 && !window.isWidest && !window.joins(stamp)) return run.abort('late');
      const packet = window.take(chunk, stamp);
      if (!packet) return;
      tally.taken++;
      this.#queue.push(packet);
      this.#changed.notify();
    };
    try {
      return await this.cli.attempt(
        { program: 'ffmpeg', args, chunkBytes, onChunk },
        { held, signal: run.signal, onLog },
      );
    } catch (error) {
      if (error === 'late') return error;
      // A new instance carries on from the last good chunk, and fails for good only if it gets no further.
      if (!hasCode(error, 'crashed') || !tally.taken) throw error;
    } finally {
      run.abort();
    }
  }
}
