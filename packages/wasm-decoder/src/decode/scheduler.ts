// What all the decoders of a page share: a few workers, and a budget for how many decoders are open in them.
import {
  Budget,
  coreCount,
  type Lane,
  type Priority,
  pageState,
  type WorkerLease,
  WorkerPool,
} from '@anyvideo/runtime';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { canShareMemory } from '../wasm/memory';
import { isSmallPicture } from '../wasm/thread-count';
import type { DecodeService } from './decode.worker';
import { ThreadWorkers } from './thread-workers';

const MAX_WORKERS_IN_LANE = 8;
/** Decoders that are open without playing. Each may hold a WebAssembly memory, or one of the GPU's few decoders. */
const OPEN_DECODERS = { perCore: 4, least: 8, most: 16 };

export const decodeWorkers = pageState(
  'decode-workers',
  () => new WorkerPool<DecodeService>(new URL('./anyvideo-decode.worker.js', import.meta.url)),
);

export const decoderBudget = pageState('decoder-budget', () => {
  const { perCore, least, most } = OPEN_DECODERS;
  return new Budget(Math.min(Math.max(perCore * coreCount(), least), most));
});

/** Sound never shares a worker with pictures, nor small pictures with large ones, so slow work starves only its like. */
export function laneOf(track: VideoTrackInfo | AudioTrackInfo, priority?: Priority): Lane {
  const workers = Math.min(coreCount(), MAX_WORKERS_IN_LANE);
  if (track.type === 'audio') return { name: 'sound', workers: Math.ceil(workers / 2) };
  if (!isSmallPicture(track.config)) return { name: 'large pictures', workers };
  // A worker costs about 10 MB, which the one small picture of a paused element is not worth.
  return { name: 'small pictures', workers: priority === 'standby' ? Math.ceil(workers / 2) : workers };
}

/** Workers that start while a file is being probed, so that its first decoder need not wait for them. */
export class HeadStart {
  readonly #workers: Array<WorkerLease<DecodeService>> = [];
  #threads: ThreadWorkers | undefined;

  constructor() {
    this.#prepareWorkers(1);
  }

  /** For a decoder that is known to want this many cores: threads, or else workers to help it. */
  prepareCores(count: number): void {
    if (canShareMemory()) {
      this.#threads = new ThreadWorkers();
      this.#threads.prepare(count);
    } else {
      this.#prepareWorkers(Math.min(count, coreCount(), MAX_WORKERS_IN_LANE) - 1);
    }
  }

  /** For a decoder that has leased its worker. Gives the threads, if this is the first to ask. */
  handOver(): ThreadWorkers | undefined {
    const threads = this.#threads;
    this.#threads = undefined;
    for (const worker of this.#workers.splice(0)) worker.release();
    return threads;
  }

  close(): void {
    this.handOver()?.close();
  }

  #prepareWorkers(count: number): void {
    for (let left = count; left > 0; left--) {
      const worker = decodeWorkers().prepare(this.#workers);
      if (worker) this.#workers.push(worker);
    }
  }
}
