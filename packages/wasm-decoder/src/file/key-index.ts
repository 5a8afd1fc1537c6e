import type { Demuxer, IndexEntry } from '../demux/demuxer';
import { lastWhere } from './file-map';

/** Seconds between the key frames that are worth keeping. */
const SPACING = 1;

/**
 * Where a container has no index, each demuxer builds its own by reading all that lies before a seek's target. This
 * pools what they have learnt, so that the file is read for that only once. Times are the container's own.
 */
export class KeyIndex {
  readonly #keys: IndexEntry[] = [];

  constructor(private readonly stream: number) {}

  learnFrom(demuxer: Demuxer): void {
    let due = (this.#keys.at(-1)?.time ?? -Infinity) + SPACING;
    for (const key of demuxer.indexFrom(this.stream, due)) {
      if (key.time < due) continue;
      this.#keys.push(key);
      due = key.time + SPACING;
    }
  }

  /** Adds the last known key frame at or before `time` to the demuxer's index, so that its seek starts there. */
  prepare(demuxer: Demuxer, time: number): void {
    const key = this.#keys[lastWhere(this.#keys, (known) => known.time <= time)];
    if (key) demuxer.addToIndex(this.stream, key);
  }
}
