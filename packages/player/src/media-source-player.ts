import type { AnyMediaElement, PlayerListener, PlayerRequest, Ranges, TrackSelection } from '@anyvideo/core';
import type { MediaSourceAttachment } from '@anyvideo/media-source';
import { attach, type MediaSource, START_ALLOWANCE } from '@anyvideo/media-source';
import { AnyVideoError } from '@anyvideo/runtime';
import type { Feed, FeedStatus } from '@anyvideo/wasm-decoder';
import { FeedPlayer } from './feed-player';

/**
 * The MediaSource's state as a FeedStatus. Reading skips small gaps in the track buffers, so each range is extended
 * backwards by that tolerance. Otherwise playback would stall at a gap that the decoders have already crossed.
 */
function statusOf(attachment: MediaSourceAttachment): FeedStatus {
  const { duration, seekable, readyState, activeBuffers } = attachment;
  const tolerance = Math.max(0, ...activeBuffers.map(({ state }) => state.gapTolerance));
  const buffered: FeedStatus['buffered'] = [];
  for (const [start, end] of attachment.buffered) {
    const last = buffered.at(-1);
    if (last && start - tolerance <= last[1]) last[1] = end;
    else buffered.push([!last && start <= START_ALLOWANCE ? 0 : start - tolerance, end]);
  }
  return { duration, seekable, buffered, network: readyState === 'ended' ? 'complete' : 'loading' };
}

/** The Player for one of our MediaSources. It presents the track buffers as a Feed, which then plays like any other. */
export class MediaSourcePlayer extends FeedPlayer {
  readonly #request: PlayerRequest;
  readonly #attachment: MediaSourceAttachment | null;
  readonly #watchers = new Set<() => void>();
  #status: FeedStatus | undefined;
  #selection: TrackSelection | undefined;
  /** Lets the first append finish. It waits until the element has taken the metadata and selected its tracks. */
  #onAnnounced: (() => void) | undefined;

  constructor(request: PlayerRequest, listener: PlayerListener, source: MediaSource) {
    let provide: (feed: Feed) => void;
    const feed = new Promise<Feed>((resolve) => {
      provide = resolve;
    });
    super(request, listener, () => feed);
    this.#request = request;
    this.#attachment = attach(source, {
      currentTime: () => this.currentTime,
      hasError: () => !!(request.element as HTMLMediaElement | undefined)?.error,
      initialized: (attachment) => {
        provide(this.#createFeed(attachment));
        return new Promise((resolve) => {
          this.#onAnnounced = resolve;
        });
      },
      changed: () => this.#changed(),
      tracksRemoved: () => this.#selection && this.selectTracks(this.#selection),
      outdated: () => this.packetsReplaced(),
      failed: (error) => this.fail(error),
    });
    if (this.#attachment) return;
    const message = 'The MediaSource is already attached to another element.';
    queueMicrotask(() => this.fail(new AnyVideoError('unsupported-container', message)));
  }

  override get buffered(): Ranges {
    return this.#attachment?.buffered ?? [];
  }

  override get seekable(): Ranges {
    return this.#attachment?.seekable ?? [];
  }

  override selectTracks(selection: TrackSelection): void {
    const streams = this.#attachment?.buffers ?? [];
    if (this.#onAnnounced) for (const stream of streams) stream.adoptTracks(this.#request.element as AnyMediaElement);
    this.#onAnnounced?.();
    this.#onAnnounced = undefined;
    this.#selection = selection;
    // The element goes on listing the tracks of a removed SourceBuffer.
    const ids = streams.flatMap(({ tracks }) => tracks.map(({ id }) => `${id}`));
    const audio = selection.audio.filter((id) => ids.includes(id));
    const video = ids.find((id) => id === selection.video) ?? null;
    this.#attachment?.selectTracks([video, ...audio]);
    this.#status = undefined;
    super.selectTracks({ ...selection, audio, video });
  }

  override destroy(): void {
    super.destroy();
    this.#attachment?.detach();
  }

  #changed(): void {
    this.#status = undefined;
    for (const watcher of this.#watchers) watcher();
  }

  #createFeed(attachment: MediaSourceAttachment): Feed {
    const streams = [...attachment.buffers];
    const status = () => {
      this.#status ??= statusOf(attachment);
      return this.#status;
    };
    return {
      info: {
        container: streams[0]?.format ?? '',
        duration: attachment.duration,
        tracks: streams.flatMap(({ tracks }) => tracks),
        chapters: [],
        tags: {},
        fonts: [],
      },
      get status() {
        return status();
      },
      live: false,
      kind: 'media-source',
      async connect(trackId, signal) {
        for (const { tracks, store } of streams) {
          const index = tracks.findIndex(({ id }) => id === trackId);
          if (index >= 0) return store.connect(index, signal);
        }
        throw new AnyVideoError('no-such-track', `The MediaSource has no track ${trackId}.`);
      },
      watch: (onStatus) => {
        this.#watchers.add(onStatus);
        return () => this.#watchers.delete(onStatus);
      },
      // The page decides what is fetched, and the buffers outlive a failure of the player.
      setReadAhead() {},
      close() {},
    };
  }
}
