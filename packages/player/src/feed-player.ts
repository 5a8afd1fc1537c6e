import type { PlayerListener, PlayerRequest, Preload, Ranges, TrackSelection } from '@anyvideo/core';
import { type Playout, unlockAudio } from '@anyvideo/renderer';
import { importLazy, locateAsset } from '@anyvideo/runtime';
import { type DecoderChoice, type Feed, Media, type MediaInfo } from '@anyvideo/wasm-decoder';
import { feedKind } from '@anyvideo/wasm-decoder/internal';
import { toFailure } from './describe';
import { lastFailures } from './features/last-failure';
import type { DecoderName, MediaPlayer } from './media-player';
import type { PlaybackSettings, Session } from './session/session';
import type * as Sessions from './session.lazy';
import type * as VideoSinks from './video-sink.lazy';

const hasTrack = ({ tracks }: MediaInfo, wanted: 'audio' | 'video') => tracks.some(({ type }) => type === wanted);

/**
 * The Player for whatever our own decoders play: a file, a live stream or a MediaSource, each given as a Feed. It opens
 * the feed when the preload setting allows, and keeps the element's settings meanwhile. A Session does the playing.
 */
export class FeedPlayer implements MediaPlayer {
  readonly #lifetime = new AbortController();
  readonly #settings: PlaybackSettings = { playing: false, rate: 1, preservesPitch: true, keepVideo: false };
  readonly #decoder: DecoderChoice;
  /** Both exist from when the media is open. */
  #playout: Playout | undefined;
  #session: Session | undefined;
  #volume = 1;
  #preload: Preload = 'none';
  #opening = false;

  constructor(
    private readonly request: PlayerRequest,
    private readonly listener: PlayerListener,
    private readonly openFeed: (signal: AbortSignal, decoder: DecoderChoice) => Promise<Feed>,
  ) {
    const choice = request.element.getAttribute('decoder')?.toLowerCase();
    this.#decoder = choice === 'wasm' || choice === 'webcodecs' ? choice : 'auto';
    this.#settings.audioDelay = (request.element as { audioDelay?: number }).audioDelay;
    this.#settings.autoplay = request.element.hasAttribute('autoplay');
  }

  get currentTime(): number {
    return this.#session?.currentTime ?? 0;
  }

  get buffered(): Ranges {
    return this.#session?.buffered ?? [];
  }

  get seekable(): Ranges {
    return this.#session?.seekable ?? [];
  }

  get quality(): MediaPlayer['quality'] {
    return this.#playout?.quality ?? { totalFrames: 0, droppedFrames: 0 };
  }

  get canPlayBackwards(): boolean | undefined {
    return this.#session?.canPlayBackwards;
  }

  get media(): Media | undefined {
    return this.#session?.media;
  }

  get info(): MediaInfo | null {
    return this.#session?.media.info ?? null;
  }

  get decoders(): Record<string, DecoderName> {
    return this.#session?.tracks.decoders ?? {};
  }

  get stats(): MediaPlayer['stats'] {
    return this.#session?.tracks.stats;
  }

  get picture(): HTMLCanvasElement | null {
    return this.#session?.tracks.sink?.canvas ?? null;
  }

  setPreload(preload: Preload): void {
    this.#preload = preload;
    this.#session?.setReadAhead(preload === 'auto');
    if (preload === 'none' || this.#opening) return;
    this.#opening = true;
    this.#open().catch((error) => this.fail(error));
  }

  setPlaying(playing: boolean): void {
    if (playing) this.#unlock();
    this.#change({ playing });
  }

  setRate(rate: number, preservesPitch: boolean): void {
    this.#change({ rate, preservesPitch });
  }

  setLoop(loop: boolean): void {
    this.#change({ loop });
  }

  setAudioDelay(audioDelay: number): void {
    this.#change({ audioDelay });
  }

  keepVideoRunning(keepVideo: boolean): void {
    this.#change({ keepVideo });
  }

  setVolume(volume: number): void {
    this.#volume = volume;
    this.#playout?.setVolume(volume);
    // A muted element decodes no sound, and by the time that it has some, the gesture that unmuted it is over.
    if (this.#settings.playing && (this.#settings.muted || !this.#playout)) this.#unlock();
    if (!volume !== !!this.#settings.muted) this.#change({ muted: !volume });
  }

  selectTracks(selection: TrackSelection): void {
    this.#session?.select(selection);
  }

  seek(time: number, { fast }: { fast: boolean }): void {
    this.#session?.seek(time, fast);
  }

  /** Only for a player that has metadata. */
  audioOutput(tap?: 'before-volume'): AudioNode {
    if (tap) this.#change({ keepAudio: true });
    return (this.#playout as Playout).audioOutput(tap);
  }

  async snapshot(): Promise<ImageBitmap | null> {
    return (await this.#session?.snapshot()) ?? null;
  }

  async preview(time: number, exact?: boolean): Promise<ImageBitmap | null> {
    return (await this.#session?.preview(time, exact)) ?? null;
  }

  destroy(): void {
    this.#stop();
    this.#playout?.close();
    this.#session?.tracks.sink?.close();
    this.picture?.remove();
  }

  /** Decodes anew from the current position, for a feed whose packets there have changed. */
  protected packetsReplaced(): void {
    this.#session?.state.packetsReplaced();
  }

  protected fail(error: unknown): void {
    if (this.#lifetime.signal.aborted) return;
    this.#stop();
    lastFailures().set(this.request.element, error);
    this.listener.failed(toFailure(error));
  }

  /** Sound may start only inside the user's gesture, which often comes before it is known whether there is any. */
  #unlock(): void {
    if (!this.info && this.#volume) unlockAudio(locateAsset);
    else if (this.info && hasTrack(this.info, 'audio')) this.#playout?.unlock();
  }

  #stop(): void {
    this.#lifetime.abort();
    this.#session?.close();
  }

  #change(settings: Partial<PlaybackSettings>): void {
    Object.assign(this.#settings, settings);
    this.#session?.settingsChanged();
  }

  async #open(): Promise<void> {
    const { signal } = this.#lifetime;
    const withVideo = this.request.kind === 'video';
    const sessions = importLazy<typeof Sessions>(new URL('./anyvideo-session.lazy.js', import.meta.url));
    // A failure to load it is met below, unless opening the media fails first.
    sessions.catch(() => {});
    const sinks = withVideo
      ? importLazy<typeof VideoSinks>(new URL('./anyvideo-video-sink.lazy.js', import.meta.url))
      : undefined;
    // A throwaway sink makes the shared WebGL context compile its shader while the file is still being probed.
    const warming = sinks?.then(({ createVideoSink }) => createVideoSink()).catch(() => undefined);
    const media = await Media.open(
      () => this.openFeed(signal, this.#decoder),
      { decoder: this.#decoder, signal },
      withVideo,
    ).finally(() => void warming?.then((sink) => sink?.close()));
    // A broadcast's video may begin later.
    const mayHaveVideo = hasTrack(media.info, 'video') || /^(mpeg|mpegts|(live_)?flv)$/.test(media.info.container);
    const createSink = mayHaveVideo ? (await sinks)?.createVideoSink : undefined;
    const { createPlayout, createSession } = await sessions;
    signal.throwIfAborted();
    this.#playout = createPlayout(
      {
        supplyChanged: () => this.#session?.update(),
        ended: () => this.#session?.state.sourcesEnded(),
        presented: (picture) => this.#session?.presented(picture),
        failed: (error) => this.fail(error),
      },
      { locateAsset, startsDormant: this.#preload !== 'auto' && feedKind(media.feed) === 'file' },
    );
    this.#playout.setVolume(this.#volume);
    // A preloaded file is often played at once, and starting the browser's audio only then would block the page.
    if (this.#preload === 'auto' && hasTrack(media.info, 'audio')) this.#playout.expectSound();
    this.#session = createSession({
      media,
      playout: this.#playout,
      settings: this.#settings,
      listener: this.listener,
      surface: this.request.surface,
      createSink,
      fail: (error) => this.fail(error),
    });
    this.#session.setReadAhead(this.#preload === 'auto');
    this.#session.announce();
  }
}
