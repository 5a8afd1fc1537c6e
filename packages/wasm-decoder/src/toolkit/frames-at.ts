// Decodes the frames for many times: each group of pictures once, and several groups side by side.
import { AnyVideoError, coreCount, Signal } from '@anyvideo/runtime';
import { copyFrame } from '../decode/copy-frame';
import type { DecodedFrame } from '../decode/decoded-frame';
import { feedKind } from '../feed-kind';
import type { VideoTrackInfo } from '../types';
import { withPackets } from './track-packets';
import type { MediaAccess } from './types';

/** Bytes of frames that may wait for their turn. */
const MEMORY_BUDGET = 256 * 2 ** 20;
const MAX_DECODERS = 4;
/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;

/** A time that was asked for, and its place in the order of delivery. */
interface Request {
  time: number;
  turn: number;
}

/** Splits requests, sorted by time, into those that share a key frame. */
function groupsOf(access: MediaAccess, track: VideoTrackInfo, sorted: Request[]): Promise<Request[][]> {
  // A stream can be read only once, and only forwards.
  if (feedKind(access.feed) !== 'file') return Promise.resolve([sorted]);
  return withPackets(access, track, async (packets) => {
    const groups: Request[][] = [];
    // From the end, one seek finds where a whole group begins.
    for (let end = sorted.length; end > 0; ) {
      const key = end > 1 ? await packets.keyFrameBefore((sorted[end - 1] as Request).time) : undefined;
      let first = end - 1;
      while (key && first > 0 && (sorted[first - 1] as Request).time >= key.time - TOLERANCE) first--;
      groups.push(sorted.slice(first, end));
      end = first;
    }
    return groups.reverse();
  });
}

/** The frames for a batch of times. Decoders work ahead of the caller, as far as `capacity` frames. */
class Batch {
  readonly #ready = new Map<number, DecodedFrame>();
  readonly #changed = new Signal();
  readonly #stop = new AbortController();
  #turn = 0;
  #failure: { error: unknown } | undefined;

  constructor(
    private readonly access: MediaAccess,
    private readonly track: VideoTrackInfo,
    private readonly keyFrame: boolean,
    private readonly capacity: number,
  ) {}

  /** Times that do not rise must number no more than the capacity, or decoders could wait for each other. */
  async *frames(times: number[]): AsyncGenerator<DecodedFrame, void> {
    const sorted = times.map((time, turn) => ({ time, turn })).sort((a, b) => a.time - b.time);
    const groups = await groupsOf(this.access, this.track, sorted);
    const abort = () => this.#fail(this.access.signal.reason);
    this.access.signal.addEventListener('abort', abort);
    try {
      const work = async () => {
        for (let group = groups.shift(); group; group = groups.shift()) await this.#decode(group);
      };
      for (let count = Math.min(coreCount(), MAX_DECODERS); count > 0; count--)
        work().catch((error) => this.#fail(error));
      while (this.#turn < times.length) yield await this.#next();
    } finally {
      this.access.signal.removeEventListener('abort', abort);
      this.#stop.abort();
      this.#changed.notify();
      for (const frame of this.#ready.values()) frame.close();
    }
  }

  async #next(): Promise<DecodedFrame> {
    for (;;) {
      this.access.signal.throwIfAborted();
      const frame = this.#ready.get(this.#turn);
      if (frame) {
        this.#ready.delete(this.#turn++);
        this.#changed.notify();
        return frame;
      }
      if (this.#failure) throw this.#failure.error;
      await this.#changed.wait();
    }
  }

  async #decode(group: Request[]): Promise<void> {
    const times = group.map(({ time }) => time);
    const [start = 0] = times;
    const range = this.keyFrame ? { start, end: Infinity, fromKeyFrame: true } : { start, end: Infinity, times };
    let served = 0;
    let shown: DecodedFrame | undefined;
    const serveUpTo = async (end: number) => {
      for (; shown && served < group.length && (times[served] as number) + TOLERANCE < end; served++)
        await this.#offer((group[served] as Request).turn, shown);
    };
    try {
      for await (const frame of this.access.read(this.track, range, this.#stop.signal)) {
        try {
          // A frame is on screen until the next one's time, which only that one can tell.
          await serveUpTo(frame.time);
        } finally {
          shown?.close();
          shown = frame;
        }
        if (this.keyFrame || served === group.length) break;
      }
      if (!shown) throw new AnyVideoError('damaged', 'The video track has no frames.');
      await serveUpTo(Infinity);
    } finally {
      shown?.close();
    }
  }

  async #offer(turn: number, frame: DecodedFrame): Promise<void> {
    const { signal } = this.#stop;
    while (turn >= this.#turn + this.capacity && !signal.aborted) await this.#changed.wait();
    signal.throwIfAborted();
    const copy = await copyFrame(frame);
    if (signal.aborted) copy.close();
    else this.#ready.set(turn, copy);
    this.#changed.notify();
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#changed.notify();
  }
}

export async function* framesAt(
  access: MediaAccess,
  track: VideoTrackInfo,
  given: Iterable<number> | AsyncIterable<number>,
  keyFrame: boolean,
): AsyncGenerator<DecodedFrame, void> {
  const times: number[] = [];
  for await (const time of given) {
    if (!Number.isFinite(time)) throw new RangeError(`${time} is not a time in seconds.`);
    times.push(Math.max(time, 0));
  }
  // Three bytes a pixel is 4:2:0 in 10 bits.
  const frameBytes = 3 * (track.displayWidth * track.displayHeight || 1920 * 1080);
  const capacity = Math.max(2, Math.floor(MEMORY_BUDGET / frameBytes));
  const isRising = times.every((time, index) => time >= (times[index - 1] ?? 0));
  const batchSize = isRising ? times.length : capacity;
  for (let first = 0; first < times.length; first += batchSize)
    yield* new Batch(access, track, keyFrame, capacity).frames(times.slice(first, first + batchSize));
}
