import type { SegmentPlan } from '@anyvideo/convert';
import type { Media } from '@anyvideo/wasm-decoder';
import { BrowserMediaSource } from './browser-media-source';
import { endStalls } from './end-stalls';
import type { Plans, TrackType } from './track-choice';
import { atRate, TrackFeeder } from './track-feeder';

/** Seconds to keep ready beyond the playhead, and how few will do until the page shows that it wants the media. */
const AHEAD = 20;
const AHEAD_UNPLAYED = 2;

/**
 * One of the browser's MediaSources, kept filled around an element's playhead. Each track has a SourceBuffer of its own,
 * so that the sound can be changed while the picture stays.
 */
export class SegmentStream {
  readonly source = new (BrowserMediaSource as typeof MediaSource)();
  /** Why the stream cannot go on, and the track at fault if there is one. */
  failure: { error: unknown; type?: TrackType } | undefined;
  readonly #lifetime = new AbortController();
  readonly #feeders = new Map<TrackType, TrackFeeder>();
  #statedDuration = Number.NaN;

  constructor(
    private readonly element: HTMLMediaElement,
    private readonly media: Media,
    private readonly plans: Plans,
    private readonly onFailure: () => void,
  ) {
    this.source.addEventListener('sourceopen', () => this.#open(), { once: true, signal: this.#lifetime.signal });
  }

  replaceAudio(plan: SegmentPlan): void {
    const { element } = this;
    this.#feeders.get('audio')?.replace(plan, () => {
      // The browser has decoded some of the old sound ahead, and only a seek drops that.
      const { currentTime, readyState, ended } = element;
      if (readyState && !ended) element.currentTime = currentTime;
    });
  }

  /** Makes the element fire `error`. */
  fail(kind: EndOfStreamError): void {
    this.close();
    const { source } = this;
    // Removing the buffers ends their updates, which endOfStream() would refuse to interrupt.
    for (const buffer of [...source.sourceBuffers]) if (buffer.updating) source.removeSourceBuffer(buffer);
    if (source.readyState === 'open') source.endOfStream(kind);
  }

  close(): void {
    this.#lifetime.abort();
  }

  #open(): void {
    const { element, media, source } = this;
    const { signal } = this.#lifetime;
    for (const type of ['video', 'audio'] as const) {
      const plan = this.plans[type];
      if (!plan) continue;
      const failed = (error: unknown) => {
        if (signal.aborted) return;
        this.failure ??= { error, type };
        this.onFailure();
      };
      try {
        const buffer = source.addSourceBuffer(plan.mimeType);
        const [wantedUntil, onIdle] = [() => this.#wantedUntil(), () => this.#update()];
        this.#feeders.set(type, new TrackFeeder({ element, media, buffer, plan, signal, wantedUntil, onIdle, failed }));
      } catch (error) {
        failed(error);
        return;
      }
    }
    this.#update();
    // A failure of the source reaches the feeders through their reads.
    const unwatch = media.watch(
      () => this.#update(),
      () => {},
    );
    signal.addEventListener('abort', unwatch);
    for (const type of ['seeking', 'timeupdate', 'play', 'waiting'])
      element.addEventListener(type, () => this.#wake(), { signal });
    // The events of a swap may be hidden, and a browser may evict without any.
    const timer = setInterval(() => this.#wake(), 1000);
    signal.addEventListener('abort', () => clearInterval(timer));
    endStalls(element, (time) => [...this.#feeders.values()].every((feeder) => feeder.hasPassed(time)), signal);
    for (const feeder of this.#feeders.values()) feeder.start();
  }

  #wake(): void {
    for (const feeder of this.#feeders.values()) feeder.wake();
  }

  #wantedUntil(): number {
    const { currentTime, paused, played, preload, autoplay, playbackRate } = this.element;
    const isWanted = !paused || played.length || autoplay || preload === 'auto' || this.media.feed.live;
    const until = currentTime + (isWanted ? atRate(AHEAD, playbackRate) : AHEAD_UNPLAYED);
    // The browser plays past the end of the shorter track only once the stream has ended, so the other is read through.
    const isPastATrack = [...this.#feeders.values()].some((feeder) => feeder.isDone && feeder.end < until);
    return isPastATrack ? Infinity : until;
  }

  /** Tells the MediaSource the duration and the end, which it takes only while no buffer is busy. */
  #update(): void {
    const { source, media } = this;
    if (this.#lifetime.signal.aborted || source.readyState !== 'open') return;
    if ([...source.sourceBuffers].some(({ updating }) => updating)) return;
    const feeders = [...this.#feeders.values()];
    const duration = media.feed.live ? Infinity : media.status.duration;
    if (duration !== this.#statedDuration) {
      this.#statedDuration = duration;
      source.duration = Math.max(duration, ...feeders.map(({ end }) => end));
    }
    if (feeders.every(({ isDone }) => isDone)) source.endOfStream();
  }
}
