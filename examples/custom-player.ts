// A Player of your own, made of the published packages alone. It plays a URL or a Blob in <my-video>.
// To stay short it has no subtitles or cookies, treats a fast seek as an exact one, and resumes a stall at once.
import {
  AnyVideoElement,
  type Player,
  type PlayerListener,
  type PlayerRequest,
  type Preload,
  type Ranges,
  type Readiness,
  setPlatform,
  type TrackSelection,
} from '@anyvideo/core';
import { createPlayout, createVideoSink, type Playout } from '@anyvideo/renderer';
import { canPlayType, type Media, openMedia } from '@anyvideo/wasm-decoder';

export class CustomPlayer implements Player {
  readonly #lifetime = new AbortController();
  readonly #sink = createVideoSink();
  readonly #playout: Playout;
  #opening: Promise<void> | undefined;
  #media: Media | undefined;
  #selection: TrackSelection | undefined;
  /** Ends the reads of the current position. */
  #reads = new AbortController();
  #readAhead = false;
  #playing = false;
  #seeking = false;
  #ended = false;

  constructor(
    private readonly request: PlayerRequest,
    private readonly listener: PlayerListener,
  ) {
    request.surface.append(this.#sink.canvas);
    this.#playout = createPlayout({
      supplyChanged: () => this.#update(),
      ended: () => this.#end(),
      presented: ({ time, displayWidth: width, displayHeight: height }) =>
        listener.framePresented({ mediaTime: time, width, height }),
      failed: (error) => this.#fail(error),
    });
  }

  get currentTime(): number {
    const duration = this.#media?.status.duration ?? 0;
    return this.#ended ? duration : Math.min(this.#playout.currentTime, duration);
  }

  get buffered(): Ranges {
    return this.#media?.status.buffered ?? [];
  }

  get seekable(): Ranges {
    return this.#media?.status.seekable ?? [];
  }

  get quality(): Player['quality'] {
    return this.#playout.quality;
  }

  setPreload(preload: Preload): void {
    this.#readAhead = preload === 'auto';
    this.#media?.setReadAhead(this.#readAhead);
    if (preload !== 'none') this.#opening ??= this.#open().catch((error) => this.#fail(error));
  }

  setPlaying(playing: boolean): void {
    this.#playing = playing;
    if (playing) this.#playout.unlock();
    this.#driveClock();
  }

  setRate(rate: number, preservesPitch: boolean): void {
    this.#playout.setRate(rate, preservesPitch);
  }

  setVolume(volume: number): void {
    this.#playout.setVolume(volume);
  }

  selectTracks(selection: TrackSelection): void {
    this.#selection = selection;
    this.#decodeFrom(this.currentTime);
  }

  seek(time: number): void {
    this.#seeking = true;
    this.#decodeFrom(time);
  }

  destroy(): void {
    this.#stop();
    this.#sink.close();
    this.#sink.canvas.remove();
  }

  async #open(): Promise<void> {
    const { source } = this.request;
    const input = 'url' in source ? source.url : (source.object as Blob);
    const media = await openMedia(input, { signal: this.#lifetime.signal });
    this.#media = media;
    const { duration, tracks } = media.info;
    const describe = (type: string) =>
      tracks
        .filter((track) => track.type === type)
        .map(({ id, kind, label, language, isDefault }) => ({ id: String(id), kind, label, language, isDefault }));
    const video = tracks.filter((track) => track.type === 'video').find((track) => track.isDefault);
    media.setReadAhead(this.#readAhead);
    media.watch(
      () => this.listener.network(media.status.network),
      (error) => this.#fail(error),
    );
    // The element answers with `selectTracks`.
    this.listener.metadata({
      duration,
      videoWidth: video?.displayWidth ?? 0,
      videoHeight: video?.displayHeight ?? 0,
      audioTracks: describe('audio'),
      videoTracks: describe('video'),
      textTracks: [],
    });
    this.listener.network(media.status.network);
  }

  #decodeFrom(start: number): void {
    const media = this.#media;
    if (!media || !this.#selection) return;
    const [audio] = this.#selection.audio;
    const { video } = this.#selection;
    this.#playout.moveTo(start);
    this.#reads.abort();
    this.#reads = new AbortController();
    this.#ended = false;
    const range = { start, signal: this.#reads.signal };
    if (video) this.#playout.setVideo(media.videoFrames({ ...range, track: Number(video) }), this.#sink);
    if (audio) this.#playout.setAudio(media.audioChunks({ ...range, track: Number(audio) }));
    this.#driveClock();
    // A Player may not call its listener from inside one of its own methods.
    queueMicrotask(() => this.#update());
  }

  get #readiness(): Readiness {
    const { audioSupply, videoSupply } = this.#playout;
    if (!this.#selection || audioSupply === 'empty' || videoSupply === 'empty') return 'metadata';
    return audioSupply === 'dry' ? 'current' : 'enough';
  }

  #driveClock(): void {
    this.#playout.setRunning(this.#playing && this.#readiness === 'enough');
  }

  #update(): void {
    if (this.#lifetime.signal.aborted) return;
    this.#driveClock();
    this.listener.readiness(this.#readiness);
    if (!this.#seeking || this.#readiness === 'metadata') return;
    this.#seeking = false;
    this.listener.seeked();
    if (!this.#seeking && this.currentTime === this.#media?.status.duration) this.#end();
  }

  #end(): void {
    this.#ended = true;
    this.listener.ended();
  }

  #fail(error: unknown): void {
    if (this.#lifetime.signal.aborted) return;
    this.#stop();
    const { code, message } = error as Error & { code?: string };
    this.listener.failed({ kind: code === 'network' ? 'network' : 'decode', message });
  }

  /** The signal closes the Media, and with it the workers and requests. */
  #stop(): void {
    this.#playout.close();
    this.#lifetime.abort();
  }
}

setPlatform({ canPlayType, createPlayer: (request, listener) => new CustomPlayer(request, listener) });
customElements.define('my-video', class extends AnyVideoElement {});
