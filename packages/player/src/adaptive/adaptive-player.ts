import type { PlayerListener, PlayerMetadata, Preload, Ranges, Readiness, TrackSelection } from '@anyvideo/core';
import { type MediaSource, START_ALLOWANCE } from '@anyvideo/media-source';
import { retryPolicy } from '@anyvideo/runtime';
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import type { MediaPlayer } from '../media-player';
import { RelayPlayer } from '../relay-player';
import { requestOptionsOf } from '../request-options';
import { canAdvance } from '../rules/readiness';
import { CueRelay } from './cues';
import { Downloads } from './downloads';
import { fixHls } from './hls-fixes';
import type { AdaptiveHost } from './host';
import type { PlaylistFormat } from './playlist-format';
import { PlaylistTracks } from './playlist-tracks';
import { createAbrManager } from './renditions';
import { bufferingGoal, shakaConfig } from './shaka-config';
import { explain, failedTryOf } from './shaka-errors';
import { createScope, type Shaka, type ShakaScript } from './shaka-scope';
import { createStandIn } from './stand-in';

const TYPES = { hls: 'application/x-mpegurl', dash: 'application/dash+xml' };

/** Seconds in the buffer on which playback is sure to go on. */
const SOMETHING_AHEAD = 0.5;

type ShakaEvent = Event & { error: shaka.util.Error; detail: shaka.util.Error };

/**
 * Plays HLS or DASH. Shaka Player reads the playlists, chooses the renditions and fills one of our MediaSources, which
 * a MediaSourcePlayer plays. This class relays to that player, and adds what only the playlist knows: the alternative
 * tracks, the live window and the state of the network.
 */
export class AdaptivePlayer extends RelayPlayer {
  readonly #library: Shaka;
  readonly #shaka: shaka.Player;
  readonly #downloads: Downloads;
  readonly #cues: CueRelay;
  /** Settles once the library takes commands. */
  readonly #loaded: Promise<unknown>;
  #tracks: PlaylistTracks | undefined;
  /** The metadata of the current MediaSource, once it has any. */
  #bufferedMetadata: PlayerMetadata | undefined;
  #selection: TrackSelection = { audio: [], video: null, text: [] };
  /** The listed audio track that the library is fetching. */
  #audioId: string | undefined;
  /** The position, while the library replaces the MediaSource in mid-play. */
  #resumeAt: number | undefined;
  #starvedSince: number | undefined = performance.now();

  constructor(
    private readonly host: AdaptiveHost,
    private readonly format: PlaylistFormat,
    runLibrary: ShakaScript,
  ) {
    super();
    const { request, listener } = host;
    this.#downloads = new Downloads(
      requestOptionsOf(request),
      {
        isLive: () => this.#shaka.isDynamic(),
        starvedFor: () => this.#starvedFor,
        network: (state) => this.signal.aborted || listener.network(state),
      },
      host.playlist,
    );
    this.#cues = new CueRelay({
      add: (id, cues) => this.signal.aborted || listener.cues(id, cues),
      remove: (id, cue) => {
        const track = this.#textTrack(id);
        // The page may have removed it already.
        if (track && Array.from(track.cues ?? [cue]).includes(cue)) track.removeCue(cue);
      },
    });
    const fetch = (url: string, init: RequestInit) => this.#downloads.fetch(url, init);
    this.#library = runLibrary(createScope(host, fetch, (source) => this.#attach(source)));
    this.#shaka = new this.#library.Player();
    this.#shaka.configure({
      ...shakaConfig(format, request.kind),
      abrFactory: () => createAbrManager(this.#library),
      textDisplayFactory: (_player: unknown) => this.#cues,
    });
    this.#shaka.addEventListener('error', (event) => this.#streamingFailed((event as ShakaEvent).detail));
    this.#shaka.getNetworkingEngine()?.addEventListener('retry', (event) => {
      const failed = failedTryOf(this.#library, (event as ShakaEvent).error);
      if (!failed || !this.#downloads.shouldRetry(failed)) event.preventDefault();
    });
    if (format === 'hls') fixHls(this.#library, this.#shaka);
    // A selection does not tell the showing text track from a hidden one.
    const { textTracks } = request.element as HTMLMediaElement;
    textTracks.addEventListener('change', () => this.#selectionChanged(), { signal: this.signal });
    this.#loaded = this.#load().catch((error) => this.#fail(error));
  }

  override get currentTime(): number {
    return this.#resumeAt ?? super.currentTime;
  }

  override get seekable(): Ranges {
    // The MediaSource knows the exact duration, but only the library knows how a live stream's window moves.
    const isUnbounded = (this.host.request.element as HTMLMediaElement | undefined)?.duration === Infinity;
    const { start, end } = this.#shaka.seekRange();
    const isLibrarys = isUnbounded || this.#shaka.isDynamic() || this.#resumeAt !== undefined;
    return isLibrarys && end > 0 ? [[start, end]] : super.seekable;
  }

  override get info(): MediaPlayer['info'] {
    const info = super.info;
    return info && (this.#tracks?.toInfo(info, this.format) ?? info);
  }

  override get decoders(): MediaPlayer['decoders'] {
    const decoders = super.decoders;
    const decoder = decoders[this.#bufferedMetadata?.audioTracks[0]?.id ?? ''];
    return decoder && this.#audioId ? { ...decoders, [this.#audioId]: decoder } : decoders;
  }

  override get stats(): MediaPlayer['stats'] {
    const work = { ...super.stats?.work };
    if (this.#audioId) work[this.#audioId] = work[this.#bufferedMetadata?.audioTracks[0]?.id ?? ''];
    return { work, bytes: this.#downloads.bytes, retries: this.#downloads.retries };
  }

  override setPreload(preload: Preload): void {
    super.setPreload(preload);
    this.#shaka.configure('streaming.bufferingGoal', bufferingGoal(preload));
  }

  override seek(time: number, options: { fast: boolean }): void {
    // A fast seek looks for a key frame in what is buffered, and the library fetches only once the position has moved.
    const fast = options.fast && this.buffered.some(([start, end]) => start <= time && time < end);
    if (this.#resumeAt === undefined) super.seek(time, { fast });
    else this.#resumeAt = time;
  }

  override selectTracks(selection: TrackSelection): void {
    const added = (type: 'audio' | 'text') => selection[type].filter((id) => !this.#selection[type].includes(id));
    // The library fetches one track of each type, so of several the one that was turned on last wins.
    const latestFirst = (type: 'audio' | 'text') => [
      ...added(type),
      ...this.#selection[type].filter((id) => selection[type].includes(id)),
    ];
    this.#selection = { ...selection, audio: latestFirst('audio'), text: latestFirst('text') };
    this.#selectBufferedTracks();
    this.#selectionChanged();
  }

  override destroy(): void {
    super.destroy();
    void this.#shaka.destroy();
  }

  /** Seconds since there was something to play, or -1 while there is. A decoder that is still starting is no lack. */
  get #starvedFor(): number {
    const time = this.currentTime;
    const hasMore = this.buffered.some(
      ([start, end]) => start <= time + START_ALLOWANCE && end > time + SOMETHING_AHEAD,
    );
    return hasMore || this.#starvedSince === undefined ? -1 : (performance.now() - this.#starvedSince) / 1000;
  }

  async #load(): Promise<void> {
    const { request } = this.host;
    await this.#shaka.attach(
      createStandIn(request, () => this.buffered, this.signal),
      false,
    );
    const url = 'url' in request.source ? request.source.url.replace(/#.*/s, '') : '';
    await this.#shaka.load(url, null, TYPES[this.format]);
  }

  /** The library starts on a new MediaSource when a change of track needs other SourceBuffers. */
  #attach(source: MediaSource): void {
    const { request, listener, MediaSourcePlayer } = this.host;
    if (this.#tracks) this.#resumeAt = this.currentTime;
    this.#bufferedMetadata = undefined;
    const reports: PlayerListener = {
      ...listener,
      metadata: (metadata) => this.#metadataArrived(metadata),
      readiness: (readiness) => this.#readinessChanged(readiness),
      // Downloads knows the rest better.
      network: (state) => state === 'complete' && listener.network(state),
      failed: (failure) => {
        void this.#shaka.destroy();
        listener.failed(failure);
      },
    };
    this.handTo(() => new MediaSourcePlayer(request, reports, source));
    if (this.#tracks && !this.signal.aborted) this.#readinessChanged('metadata');
  }

  #metadataArrived(metadata: PlayerMetadata): void {
    this.#bufferedMetadata = metadata;
    if (this.#resumeAt === undefined) {
      this.#tracks = new PlaylistTracks(this.#shaka, metadata);
      this.#audioId = this.#tracks.audio.find(({ isDefault }) => isDefault)?.id;
      this.host.listener.metadata(this.#tracks.describe(metadata));
      return;
    }
    const time = this.#resumeAt;
    this.#resumeAt = undefined;
    this.#selectBufferedTracks();
    super.seek(time, { fast: false });
  }

  #readinessChanged(readiness: Readiness): void {
    this.#starvedSince = canAdvance(readiness) ? undefined : (this.#starvedSince ?? performance.now());
    this.host.listener.readiness(readiness);
  }

  #selectBufferedTracks(): void {
    if (this.#tracks && this.#bufferedMetadata)
      super.selectTracks(this.#tracks.toBuffered(this.#selection, this.#bufferedMetadata));
  }

  #selectionChanged(): void {
    this.#loaded.then(() => this.#fetchSelectedTracks()).catch((error) => this.#fail(error));
  }

  #fetchSelectedTracks(): void {
    if (this.signal.aborted || !this.#tracks) return;
    const { audio: audioIds, text: textIds } = this.#selection;
    const audio = this.#tracks.audio.find(({ id }) => id === audioIds[0]);
    if (audio && audio.id !== this.#audioId) {
      this.#audioId = audio.id;
      this.#shaka.selectAudioTrack(audio.track);
    }
    const textId = textIds.find((id) => this.#textTrack(id)?.mode === 'showing') ?? textIds[0];
    if (textId === this.#cues.trackId) return;
    this.#cues.trackId = textId;
    this.#shaka.selectTextTrack(this.#tracks.text.find(({ id }) => id === textId)?.track ?? null);
  }

  #textTrack(id: string): TextTrack | null | undefined {
    return (this.host.request.element as HTMLMediaElement | undefined)?.textTracks.getTrackById(id);
  }

  #streamingFailed(error: shaka.util.Error): void {
    // The library has found a way round, such as another rendition.
    if (error.handled) return;
    if (!failedTryOf(this.#library, error)) {
      if (error.severity === this.#library.util.Error.Severity.CRITICAL) this.#fail(error);
    } else if (this.#starvedFor < 0) {
      // A failed read-ahead is no error while there is something to play.
      this.#shaka.retryStreaming(retryPolicy().firstDelay);
    } else this.#fail(error);
  }

  #fail(error: unknown): void {
    if (this.signal.aborted) return;
    const failed = failedTryOf(this.#library, error as shaka.util.Error);
    void this.#shaka.destroy();
    super.setPlaying(false);
    this.host.fail(failed ? this.#downloads.toError(failed) : explain(this.#library, error, this.format.toUpperCase()));
  }
}
