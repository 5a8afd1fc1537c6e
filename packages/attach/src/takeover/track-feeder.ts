import type { SegmentPlan } from '@anyvideo/convert';
import { AnyVideoError } from '@anyvideo/runtime';
import type { Media } from '@anyvideo/wasm-decoder';

/** Seconds that stay behind the playhead, for a short step back. They are trimmed when there are twice as many. */
const BEHIND = 10;
/** A seek this little beyond what has been read is reached sooner by reading on. */
const NEAR = 1;
/** How often a full buffer may refuse a segment that playback is waiting for. */
const MAX_REFUSALS = 10;

/** A stretch of the buffer that suffices up to twice the normal speed, lengthened for a higher one. */
export const atRate = (seconds: number, playbackRate: number): number => seconds * Math.max(playbackRate / 2, 1);

export interface FeederOptions {
  element: HTMLMediaElement;
  media: Media;
  buffer: SourceBuffer;
  plan: SegmentPlan;
  signal: AbortSignal;
  /** The time up to which the buffer is to be filled now. */
  wantedUntil(): number;
  /** The buffer has finished an update, or the track has ended. */
  onIdle(): void;
  failed(error: unknown): void;
}

/** One read of the track, from some position on. */
interface Run {
  readonly controller: AbortController;
  /** The earliest position that it serves. */
  from: number;
  /** Where the buffer began after the first media, and the furthest that it has reached. */
  first?: number;
  reached: number;
  isDone: boolean;
}

/**
 * Keeps one SourceBuffer filled around the playhead. The buffer only ever holds one run: a seek out of it empties the
 * buffer and starts another. So two encodings of one stretch never meet, and memory does not grow with the seeks.
 */
export class TrackFeeder {
  #plan: SegmentPlan;
  #run: Run | undefined;
  #onReplaced: (() => void) | undefined;
  #resume: (() => void) | undefined;

  constructor(private readonly options: FeederOptions) {
    this.#plan = options.plan;
    options.signal.addEventListener('abort', () => this.#interrupt());
  }

  /** The end of the track is in the buffer. */
  get isDone(): boolean {
    return !!this.#run?.isDone && this.#serves(this.#run);
  }

  /** Where the buffered media ends; 0 if there is none. */
  get end(): number {
    return this.#span()?.[1] ?? 0;
  }

  /** Whether all that the track has at this time is in the buffer, so that waiting would bring no more. */
  hasPassed(time: number): boolean {
    const run = this.#run;
    return !!run && this.#serves(run) && (run.isDone || this.end > time);
  }

  start(): void {
    this.#feed().catch(this.options.failed);
  }

  /** Call it when the playhead has moved. */
  wake(): void {
    if (this.#run && !this.#serves(this.#run)) this.#interrupt();
    this.#resume?.();
  }

  /** Goes on with another track. `onReplaced` is called once the old one is out of the buffer. */
  replace(plan: SegmentPlan, onReplaced: () => void): void {
    this.#plan = plan;
    this.#onReplaced = onReplaced;
    this.#interrupt();
  }

  #interrupt(): void {
    this.#run?.controller.abort();
    this.#run = undefined;
    this.#resume?.();
  }

  #span(): [start: number, end: number] | undefined {
    try {
      const { buffered } = this.options.buffer;
      return buffered.length ? [buffered.start(0), buffered.end(buffered.length - 1)] : undefined;
    } catch {
      // The element has let go of the MediaSource, and the event that says so is still on its way.
      return undefined;
    }
  }

  #serves(run: Run): boolean {
    const { element, media } = this.options;
    // A live feed cannot be read again.
    if (media.feed.live) return true;
    const time = element.currentTime;
    if (run.first === undefined) return time >= run.from && time <= run.reached + NEAR;
    const [start, end] = this.#span() ?? [Infinity, 0];
    // We evict from the front, and a browser that is short of memory may do so from either end.
    const from = start > run.first ? start : Math.min(run.from, start);
    if (time < from || end < run.reached - NEAR) return false;
    return run.isDone || time <= Math.max(end, run.from) + NEAR;
  }

  async #feed(): Promise<void> {
    const { element, buffer, signal, plan } = this.options;
    let { mimeType } = plan;
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      if (!isFirst) {
        await this.#update(() => buffer.remove(0, Infinity));
        // The last run may have stopped in the middle of a segment.
        buffer.abort();
      }
      if (mimeType !== this.#plan.mimeType) {
        mimeType = this.#plan.mimeType;
        buffer.changeType(mimeType);
      }
      this.#onReplaced?.();
      this.#onReplaced = undefined;
      const from = element.currentTime;
      const run: Run = { controller: new AbortController(), from, reached: from, isDone: false };
      this.#run = run;
      try {
        await this.#read(run);
        run.isDone = true;
        this.options.onIdle();
        await this.#until(run, () => false);
      } catch (error) {
        // What has been read is played first, and a seek meanwhile is a new try.
        await this.#until(run, () => this.end - element.currentTime < NEAR || !element.readyState).catch(() => {});
        if (this.#run === run) throw error;
      }
    }
  }

  async #read(run: Run): Promise<void> {
    const { media, wantedUntil } = this.options;
    const { signal } = run.controller;
    // If the track ends before the position, its last stretch is found by stepping back, as the browser needs some.
    for (let back = 0; run.first === undefined; back = back * 4 || 0.5) {
      const start = Math.max(Math.min(run.from, media.status.duration) - back, 0);
      const reader = this.#plan.read(media.feed.live && !start ? { signal } : { start, signal }).getReader();
      for (let next = await reader.read(); next.value; next = await reader.read()) {
        await this.#append(run, next.value);
        run.first ??= this.#span()?.[0];
        run.reached = run.first === undefined ? run.reached : this.end;
        await this.#until(run, () => run.first === undefined || this.end < wantedUntil());
        const [first = Infinity] = this.#span() ?? [];
        const { currentTime, playbackRate } = this.options.element;
        // At a high rate the browser's video decoder may lag many seconds behind the playhead.
        const behind = atRate(BEHIND, playbackRate);
        if (Math.min(currentTime, this.end) - first > 2 * behind) await this.#evict(run, behind);
      }
      if (run.first === undefined && !start)
        throw new AnyVideoError('damaged', `The ${this.#plan.tracks[0]?.track.type} track has nothing to play.`);
    }
  }

  async #append(run: Run, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const { buffer, element } = this.options;
    for (let refusals = 0; ; ) {
      run.controller.signal.throwIfAborted();
      try {
        return await this.#update(() => buffer.appendBuffer(bytes));
      } catch (error) {
        if ((error as Error).name !== 'QuotaExceededError') throw error;
      }
      const isStarved = this.end <= element.currentTime || (!element.paused && element.readyState < 3);
      if (isStarved && ++refusals > MAX_REFUSALS)
        throw new AnyVideoError('limit-exceeded', "The browser's media buffer has no room for the next segment.");
      await this.#evict(run, NEAR);
      await this.#nextWake(run);
    }
  }

  /** Removes what lies more than `kept` seconds behind the playhead, or behind the end of a track that it has passed. */
  async #evict(run: Run, kept: number): Promise<void> {
    const { element, buffer } = this.options;
    const time = element.currentTime;
    // A removal goes on to the next key frame, so it must end before the one that the present picture depends on.
    const end = Math.min(Math.min(time, this.end) - kept, (await this.#keyFrameAt(time, run)) - 0.1);
    const [start = Infinity] = this.#span() ?? [];
    if (end > start && element.currentTime >= time) await this.#update(() => buffer.remove(0, end));
  }

  /** A time that is no later than the buffer's last key frame before `time`. */
  async #keyFrameAt(time: number, { controller: { signal } }: Run): Promise<number> {
    const [first] = this.#plan.tracks;
    if (first?.track.type !== 'video') return time;
    // Our encoders put key frames closer together than this.
    if (first.route === 'encode') return time - BEHIND / 2;
    for await (const packet of this.options.media.packets({ track: first.track.id, start: time, signal }))
      return packet.time;
    return 0;
  }

  async #update(begin: () => void): Promise<void> {
    const { buffer, onIdle, signal } = this.options;
    begin();
    await new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
    signal.throwIfAborted();
    onIdle();
  }

  async #until(run: Run, condition: () => boolean): Promise<void> {
    while (!condition()) await this.#nextWake(run);
  }

  /** Rejects when the run is over. */
  async #nextWake({ controller: { signal } }: Run): Promise<void> {
    signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      this.#resume = resolve;
    });
    signal.throwIfAborted();
  }
}
