import { breathe } from '@anyvideo/runtime';
import type { Demuxer, IndexEntry } from '../demux/demuxer';
import type { TimedPacket } from '../demux/packet-reader';
import { lastWhere } from './file-map';
import type { MediaFile } from './media-file';

/** Opening waits until this much is scanned, so that a small file has its exact duration from the start. */
const HEAD_START_BYTES = 4 * 2 ** 20;
/** A larger local file is only read through if it turns out to need it. */
const CHEAP_BYTES = 256 * 2 ** 20;
/** Seconds between the key frames that are worth keeping. */
const KEY_FRAME_SPACING = 0.5;

/**
 * Reads a file through from its start, for the duration and the index that its container lacks. Over a network it
 * requests nothing itself, and only reads what playback has downloaded.
 */
export class FileScan {
  onchange: (() => void) | undefined;
  duration: number;
  /** The time up to which `keyFrameBefore` is complete. */
  reached = 0;
  /** Resolves once the scan has gone as far as opening should wait for. */
  readonly headStart: Promise<void>;
  /** The scan's own demuxer, once it is open. */
  demuxer: Demuxer | undefined;
  readonly #keyFrames: IndexEntry[] = [];

  constructor(private readonly file: MediaFile) {
    this.duration = file.info.duration;
    // A failure here costs only exactness; the readers that play the file will meet it too, and report it.
    this.headStart = new Promise((resolve) => this.#run(resolve).then(resolve, () => resolve()));
  }

  /** The last known key frame at or before `time`. */
  keyFrameBefore(time: number): IndexEntry | undefined {
    return this.#keyFrames[lastWhere(this.#keyFrames, (entry) => entry.time <= time)];
  }

  async #run(started: () => void): Promise<void> {
    const { store, timeline, durationIsStated } = this.file;
    const isLocal = store.transport.access === 'local';
    const bytes = store.open();
    try {
      const { packets } = this.file.openReader(bytes);
      this.demuxer = packets.demuxer;
      packets.select(this.file.mainTracks);
      for (;;) {
        const worthIt = !durationIsStated || timeline.hasJumps || (store.size ?? 0) <= CHEAP_BYTES;
        bytes.mode = isLocal && worthIt ? 'on-demand' : 'cache-only';
        const next = packets.read();
        if (bytes.position > HEAD_START_BYTES || (next instanceof Promise && bytes.mode === 'cache-only')) {
          this.#estimate(bytes.position);
          started();
        }
        const packet = next instanceof Promise ? await next : next;
        if (!packet) break;
        this.#note(packet);
        const pause = breathe();
        if (pause) await pause;
      }
      const isOff = !durationIsStated || Math.abs(this.reached - this.duration) > 0.1;
      if (this.reached > 0 && isOff) this.#setDuration(this.reached);
      this.reached = Infinity;
    } finally {
      bytes.close();
    }
  }

  #note({ track, time, decodeTime, duration, key, position }: TimedPacket): void {
    this.reached = Math.max(this.reached, time + duration);
    const last = this.#keyFrames.at(-1)?.time ?? -Infinity;
    if (key && track === this.file.mainTracks[0] && position >= 0 && decodeTime >= last + KEY_FRAME_SPACING) {
      this.#keyFrames.push({ position, time: decodeTime });
    }
  }

  /** Extrapolates the duration from the part scanned. Each change fires an event, so small errors are left alone. */
  #estimate(position: number): void {
    const { store, timeline, durationIsStated } = this.file;
    if (!store.size || !position || !this.reached) return;
    const estimate = (this.reached * store.size) / Math.min(position, store.size);
    const inDoubt = timeline.hasJumps || (!durationIsStated && (this.reached > 10 || this.duration > 10 * estimate));
    const isOff = inDoubt && Math.abs(estimate / this.duration - 1) > 0.2;
    if (isOff || this.duration === Infinity || this.reached > this.duration + 0.5) this.#setDuration(estimate);
  }

  #setDuration(duration: number): void {
    this.duration = duration;
    this.onchange?.();
  }
}
