import { breathe } from '@anyvideo/runtime';
import type { Demuxer } from '../demux/demuxer';
import type { TimedPacket } from '../demux/packet-reader';
import type { TrackInfo } from '../types';
import { type Landmark, lastWhere } from './file-map';
import type { MediaFile } from './media-file';

/** The file is not announced before this much is surveyed, which settles the duration of a small one. */
const HEAD_START_BYTES = 4 * 2 ** 20;
/** A larger local file is only read through if it turns out to need it. */
const CHEAP_BYTES = 256 * 2 ** 20;
const ENTRY_SPACING = 0.5;

/**
 * Reads a file through from its start, for the duration and the index that its container lacks. Over a network it
 * only follows what playback downloads anyway.
 */
export class Survey {
  onchange: (() => void) | undefined;
  duration: number;
  /** The time up to which `entryBefore` knows every way in. */
  reached = 0;
  readonly headStart: Promise<void>;
  /** Once it is open. */
  demuxer: Demuxer | undefined;
  readonly #entries: Landmark[] = [];

  constructor(
    private readonly file: MediaFile,
    private readonly mainTracks: TrackInfo[],
  ) {
    this.duration = file.info.duration;
    // A failure here costs only exactness; the readers that play the file will meet it too, and report it.
    this.headStart = new Promise((resolve) => this.#run(resolve).then(resolve, () => resolve()));
  }

  /** The last known key frame at or before `time`. */
  entryBefore(time: number): Landmark | undefined {
    return this.#entries[lastWhere(this.#entries, (entry) => entry.time <= time)];
  }

  async #run(started: () => void): Promise<void> {
    const { store, timeline, durationIsStated } = this.file;
    const isLocal = store.transport.access === 'local';
    const bytes = store.open();
    try {
      const { packets } = await this.file.openReader(bytes);
      this.demuxer = packets.demuxer;
      packets.want(this.mainTracks);
      for (;;) {
        const worthIt = !durationIsStated || timeline.hasJumps || (store.size ?? 0) <= CHEAP_BYTES;
        bytes.role = isLocal && worthIt ? 'fetch' : 'follow';
        const next = packets.read();
        if (bytes.position > HEAD_START_BYTES || (next instanceof Promise && bytes.role === 'follow')) {
          this.#estimate(bytes.position);
          started();
        }
        const packet = await next;
        if (!packet) break;
        this.#note(packet);
        await breathe();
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
    const last = this.#entries.at(-1)?.time ?? -Infinity;
    if (key && track === this.mainTracks[0] && position >= 0 && decodeTime >= last + ENTRY_SPACING) {
      this.#entries.push({ position, time: decodeTime });
    }
  }

  /** Extrapolates, but only where the duration so far is plainly wrong: each change is an event. */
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
