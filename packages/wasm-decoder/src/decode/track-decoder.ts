import { closedError, hasCode, type Priority } from '@anyvideo/runtime';
import type { Feed } from '../feed';
import { feedKind } from '../feed-kind';
import type { AudioChunk, AudioTrackInfo, DecoderChoice, DecoderReason, VideoTrackInfo } from '../types';
import { DecodeConnection } from './decode-connection';
import { DecodedFrame } from './decoded-frame';
import type { DecoderKind } from './decoder-slot';
import type { Delivery, ReadRange, ReadRequest } from './protocol';
import type { HeadStart } from './scheduler';
import type { DecodeWork } from './work-meter';

/** Requests kept in flight, so that the worker decodes while the page is busy. Each helper adds one. */
const PREFETCH = 2;

export interface DecodeOptions {
  decoder?: DecoderChoice;
  /** Cores for WebAssembly video: threads, or workers where memory cannot be shared. By default as many as gain. */
  threads?: number;
}

type MediaTrack = VideoTrackInfo | AudioTrackInfo;
type ItemOf<Track> = Track extends VideoTrackInfo ? DecodedFrame : AudioChunk;

/**
 * Decodes one track in a worker, and gives the page its frames or sound as an async iterator. A seek is a new `read`.
 * If WebCodecs fails, the read resumes as `DecoderSlot` sees fit. If the worker crashes, it resumes in one of its own. If
 * the page's budget has taken the decoder away while nobody pulled, it resumes with a new one.
 */
export class TrackDecoder<Track extends MediaTrack> {
  /** The decoder that gave the last item. */
  kind: DecoderKind | undefined;
  /** Why that decoder was chosen. */
  reason: DecoderReason | undefined;
  /** What its decoders have done so far. @internal */
  work: DecodeWork = { frames: 0, seconds: 0 };
  /** How many workers were decoding when it gave the last item. @internal */
  workers = 1;
  /** The width in device pixels at which playback shows the pictures. @internal */
  shownWidth: (() => number | undefined) | undefined;
  /** Where the last item of the current read ends. */
  reached: number | undefined;
  /** Told how many pictures were decoded too late for a read's `clock`, and left out. */
  ondropped: ((count: number) => void) | undefined;
  /** Told when the page's budget has taken the idle decoder away. The read can still go on. @internal */
  onevicted: (() => void) | undefined;
  readonly #choice: DecoderChoice;
  /** Made by the first read. */
  #connection: DecodeConnection | undefined;
  #priority: Priority = 'background';
  /** That of the last picture. */
  #displayWidth = 0;
  #generation = 0;
  #isClosed = false;

  constructor(
    private readonly feed: Feed,
    readonly track: Track,
    private readonly options: DecodeOptions,
    private readonly headStart?: HeadStart,
  ) {
    this.#choice = options.decoder ?? 'auto';
  }

  /** How much it matters that this decoder is ready at once. @internal */
  setPriority(priority: Priority): void {
    this.#priority = priority;
    // Many pictures wait where there are helpers, so they are given up after a while even by an element in view.
    this.#connection?.setPriority(priority === 'standby' && this.workers > 1 ? 'background' : priority);
  }

  /**
   * Supersedes the read before at once, which fails with 'closed'. With a `clock`, video that falls behind it leaves
   * frames out. The caller closes the frames.
   */
  read(range: ReadRange, clock?: () => number | undefined): AsyncGenerator<ItemOf<Track>, void> {
    this.reached = undefined;
    const request = { ...range, hasClock: !!clock };
    if (!this.#isClosed) this.#start(request);
    return this.#items(++this.#generation, request, clock) as AsyncGenerator<ItemOf<Track>, void>;
  }

  stop(): void {
    this.#generation++;
    this.#connection?.stop();
  }

  /** Stops, and gives the decoder back to the page's budget until the next read. @internal */
  free(): void {
    this.#generation++;
    this.#connection?.close();
  }

  close(): void {
    this.#isClosed = true;
    this.free();
  }

  async *#items(generation: number, range: ReadRange, clock?: () => number | undefined) {
    const requests: Array<Promise<DecodedFrame | AudioChunk | null>> = [];
    const abandonRequests = () => {
      for (const request of requests.splice(0)) request.then(dispose, () => {});
    };
    let resumeAt: number | undefined;
    let shownUntil = -Infinity;
    let mayRespawn = true;
    try {
      while (generation === this.#generation && !this.#isClosed) {
        // Nothing is prefetched before the first item, which may be the only one wanted.
        const ahead = resumeAt === undefined ? 1 : PREFETCH + this.workers - 1;
        while (requests.length < ahead) requests.push(this.#request(clock?.()));
        let item: DecodedFrame | AudioChunk | null | undefined;
        try {
          item = await this.#waitFor(requests.shift());
        } catch (error) {
          abandonRequests();
          if (generation !== this.#generation) break;
          const hasCrashed = hasCode(error, 'crashed');
          if (hasCrashed) this.#connection?.close();
          const followsFailure = hasCode(error, 'webcodecs-failed') && this.#choice === 'auto';
          if (hasCrashed ? !mayRespawn : !followsFailure && !this.#connection?.wasEvicted) throw error;
          mayRespawn &&= !hasCrashed;
          // It is not known whose file brought a shared worker down, so each of its users goes on alone.
          const restart = resumeAt === undefined ? range : { ...range, start: resumeAt, fromKeyFrame: false };
          this.#start({ ...restart, followsFailure }, { isAlone: hasCrashed, isReturning: true });
          // The restart begins with the picture that was given last, which must not be given twice.
          if (this.track.type === 'video') shownUntil = (resumeAt ?? -Infinity) + 1e-5;
          continue;
        }
        if (!item) return;
        if (generation !== this.#generation || item.time <= shownUntil) {
          dispose(item);
          continue;
        }
        shownUntil = -Infinity;
        mayRespawn = true;
        this.reached =
          item.time + ('channels' in item ? (item.channels[0]?.length ?? 0) / item.sampleRate : item.duration);
        resumeAt = 'channels' in item ? this.reached : item.time;
        yield item;
      }
      throw closedError();
    } finally {
      abandonRequests();
      if (generation === this.#generation) this.stop();
    }
  }

  async #waitFor<Result>(request: Result): Promise<Awaited<Result>> {
    const connection = this.#connection as DecodeConnection;
    connection.waiting++;
    try {
      return await request;
    } finally {
      connection.waiting--;
    }
  }

  #request(clock: number | undefined): Promise<DecodedFrame | AudioChunk | null> {
    const connection = this.#connection as DecodeConnection;
    const shownWidth = clock === undefined ? undefined : this.shownWidth?.();
    const scale = shownWidth && this.#displayWidth ? shownWidth / this.#displayWidth : undefined;
    const request = connection.next({ clock, scale }).then((delivery: Delivery | null) => {
      if (!delivery) return null;
      const { item, decoder, reason, work, dropped, workers = 1 } = delivery;
      if (workers !== this.workers) {
        this.workers = workers;
        this.setPriority(this.#priority);
      }
      this.work.frames += work.frames;
      this.work.seconds += work.seconds;
      if (dropped) this.ondropped?.(dropped);
      this.kind = decoder ?? this.kind;
      this.reason = reason ?? this.reason;
      if ('channels' in item) return item;
      this.#displayWidth = item.displayWidth;
      return new DecodedFrame(item, (handle) => connection.giveBack(handle));
    });
    // A failure is handled when `#items` gets to this request.
    request.catch(() => {});
    return request;
  }

  /** Starts the worker on a range, over a new connection if the last one is gone. */
  #start(range: Omit<ReadRequest, 'decoder'>, placement?: { isAlone: boolean; isReturning: boolean }): void {
    const { feed, track, options, headStart } = this;
    if (!this.#connection?.isOpen) {
      const kind = feedKind(feed);
      const settings = { threads: options.threads, lowLatency: kind === 'live', canRewind: kind === 'file' };
      this.#connection = new DecodeConnection(feed, track, settings, {
        ...placement,
        priority: this.#priority,
        headStart,
        onevicted: () => this.onevicted?.(),
      });
    }
    this.#connection.start({ ...range, decoder: this.#choice });
  }
}

function dispose(item: DecodedFrame | AudioChunk | null): void {
  if (item instanceof DecodedFrame) item.close();
}
