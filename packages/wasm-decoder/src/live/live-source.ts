import { AnyVideoError, breathe, closedError, Signal } from '@anyvideo/runtime';
import type { FeedStatus, PacketBatch, PacketCursor, PacketSource } from '../feed';
import type { MediaFile } from '../file/media-file';
import type { LiveReader } from './live-reader';
import { TrackWindow } from './track-window';

/** Reading pauses once this much is held that cannot be dropped yet. */
const MAX_BYTES = 32 * 2 ** 20;
/** What has been played is dropped beyond this much. */
const KEPT_BYTES = 4 * 2 ** 20;
/** Cursors run ahead of the playhead, to which a decoder must be able to return. */
const KEPT_SECONDS = 5;
/** How far one track may lie behind the others before it counts as having a gap. */
const INTERLEAVE_SECONDS = 1;

/** Serves a stream that can be read only once: one demuxer fills a moving window of packets. */
export class LiveSource implements PacketSource {
  onchange: (() => void) | undefined;
  failure: Error | undefined;
  readonly #windows = new Map<number, TrackWindow>();
  readonly #main: TrackWindow[] = [];
  /** How far each open audio or video cursor has read. */
  readonly #cursorTimes = new Map<PacketCursor, number>();
  readonly #changed = new Signal();
  #consumed = 0;
  #ended = false;
  #full = false;

  constructor(
    readonly file: MediaFile,
    private readonly reader: LiveReader,
  ) {
    reader.onchange = () => this.onchange?.();
    for (const track of file.info.tracks) {
      const window = this.#windowOf(track.id);
      if (track.isDefault && track.type !== 'subtitle') this.#main.push(window);
    }
    this.#pump().catch((error) => {
      this.failure = error;
      this.#notify();
    });
  }

  get status(): FeedStatus {
    const ends = this.#main.map(({ end }) => end);
    const edge = Math.max(...ends);
    const start = Math.max(...this.#main.map((window) => window.start));
    const end = this.#ended ? edge : Math.max(Math.min(...ends), edge - INTERLEAVE_SECONDS);
    const buffered: FeedStatus['buffered'] = end > start ? [[start, end]] : [];
    const reconnecting = this.reader.isReconnecting;
    const network = this.#ended ? 'complete' : this.#full ? 'idle' : reconnecting ? 'waiting' : 'loading';
    return { duration: this.#ended ? edge : Infinity, buffered, seekable: buffered, network, reconnecting };
  }

  read(trackId: number, start: number): PacketCursor {
    const window = this.#windows.get(trackId);
    if (!window) throw new AnyVideoError('no-such-track', `The media has no track ${trackId}.`);
    const isSparse = this.file.info.tracks.some(({ id, type }) => id === trackId && type === 'subtitle');
    if (!isSparse && start + INTERLEAVE_SECONDS < window.start) {
      throw new AnyVideoError('limit-exceeded', `A stream is read once, and it has moved on to ${window.start} s.`);
    }
    let next: number | undefined;
    let until = start - INTERLEAVE_SECONDS;
    let closed = false;
    const cursor: PacketCursor = {
      next: async (): Promise<PacketBatch> => {
        for (; !closed; await this.#changed.wait()) {
          if (this.failure) throw this.failure;
          const edge = Math.max(...this.#main.map(({ end }) => end));
          // Until the stream has come as far as the start, a later key frame may yet be the one to begin at.
          if (next === undefined && (this.#ended || edge >= start)) next = window.keyFrameBefore(start);
          const batch = next === undefined ? undefined : window.copyFrom(next);
          if (!isSparse) this.#advance(cursor, batch ? Math.max(until, start) : edge);
          if (!batch || (!batch.packets.length && !this.#ended && edge - INTERLEAVE_SECONDS < until + 0.1)) continue;
          next = batch.next;
          until = Math.max(until, batch.packets.at(-1)?.time ?? edge - INTERLEAVE_SECONDS);
          return { packets: batch.packets, until, end: this.#ended && !batch.packets.length };
        }
        throw closedError();
      },
      close: () => {
        closed = true;
        this.#cursorTimes.delete(cursor);
        this.#changed.notify();
      },
    };
    if (!isSparse) this.#cursorTimes.set(cursor, Math.min(start, window.end));
    return cursor;
  }

  #windowOf(trackId: number): TrackWindow {
    const window = this.#windows.get(trackId) ?? new TrackWindow();
    this.#windows.set(trackId, window);
    return window;
  }

  #advance(cursor: PacketCursor, time: number): void {
    this.#cursorTimes.set(cursor, time);
    const consumed = Math.min(...this.#cursorTimes.values());
    if (consumed === this.#consumed) return;
    this.#consumed = consumed;
    if (this.#full) this.#changed.notify();
    // A stream that arrived whole stays whole, so that it can be played again.
    if (this.#ended && this.#main.some(({ start }) => start > 0)) {
      this.#makeRoom();
      this.onchange?.();
    }
  }

  async #pump(): Promise<void> {
    for (let next = await this.reader.read(); next; next = await this.reader.read()) {
      this.#windowOf(next.trackId).add(next.packet);
      this.#notify();
      await breathe();
      while (!this.#makeRoom()) await this.#changed.wait();
    }
    this.#ended = true;
    this.#notify();
  }

  #makeRoom(): boolean {
    const windows = [...this.#windows.values()];
    const held = () => windows.reduce((sum, { bytes }) => sum + bytes, 0);
    if (held() > KEPT_BYTES) for (const window of windows) window.dropBefore(this.#consumed - KEPT_SECONDS);
    // Key frames may lie further apart than the window is long.
    if (held() > MAX_BYTES) for (const window of windows) window.dropBefore(this.#consumed - INTERLEAVE_SECONDS, true);
    const full = held() > MAX_BYTES;
    if (full !== this.#full) this.onchange?.();
    this.#full = full;
    return !full;
  }

  #notify(): void {
    this.#changed.notify();
    this.onchange?.();
  }
}
