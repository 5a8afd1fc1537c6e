import type { PlayerListener, Ranges, Readiness, TrackSelection } from '@anyvideo/core';
import type { Playout, PlayoutListener, VideoSink } from '@anyvideo/renderer';
import { type EmbeddedText, openEmbeddedText } from '@anyvideo/subtitles';
import type { Media } from '@anyvideo/wasm-decoder';
import { toMetadata } from './describe';
import { Duration } from './duration';
import { LiveEdge } from './live-edge';
import { Previews } from './previews';
import { canAdvance, readinessOf } from './readiness';
import { TrackPlayback } from './track-playback';
import { watchVisibility } from './visibility';

const TICK_MS = 200;

interface Stage {
  surface: HTMLElement;
  /** Absent where no video is shown. */
  createSink: (() => VideoSink) | undefined;
  fail(error: unknown): void;
}

/**
 * The playing of one open media. Every change ends in `update`, which derives the readiness and from it whether the
 * clock runs. The listener may call back in, so nothing is assumed across a call to it.
 */
export class Session {
  readonly tracks: TrackPlayback;
  readonly #duration: Duration;
  readonly #text: EmbeddedText;
  readonly #previews: Previews | undefined;
  readonly #releases: Array<() => void>;
  readonly #pictureWaiters: Array<() => void> = [];
  #liveEdge: LiveEdge | undefined;
  #readiness: Readiness = 'metadata';
  /** 'locating' is a fast seek that has yet to find its key frame. */
  #phase: 'unselected' | 'locating' | 'seeking' | 'steady' | 'ended' | 'closed' = 'unselected';
  #seekCount = 0;
  #size = '';
  #seen = true;
  #readAhead = false;
  #hasBeenReady = false;
  /** The sound is over, but the suspended video is not. */
  #coasting = false;
  #ticker: ReturnType<typeof setInterval> | undefined;

  constructor(
    readonly media: Media,
    private readonly playout: Playout,
    readonly settings: { playing: boolean; rate: number; preservesPitch: boolean; keepVideo: boolean },
    private readonly listener: PlayerListener,
    private readonly stage: Stage,
  ) {
    const { feed } = media;
    this.#duration = new Duration(feed, (seconds) => listener.durationChanged(seconds));
    this.#liveEdge = feed.live ? new LiveEdge() : undefined;
    this.#previews = stage.createSink && new Previews(media, stage.createSink);
    this.tracks = new TrackPlayback(media, playout, () => this.#openSink());
    this.#text = openEmbeddedText({ feed, currentTime: () => this.currentTime, deliver: listener.cues });
    this.#releases = [
      feed.watch(() => this.#statusChanged(), stage.fail),
      watchVisibility(stage.surface, (seen) => {
        this.#seen = seen;
        this.update();
      }),
    ];
  }

  get currentTime(): number {
    return this.#phase === 'ended'
      ? this.#duration.seconds
      : Math.min(this.playout.currentTime, this.#duration.seconds);
  }

  get buffered(): Ranges {
    return this.#duration.fit(this.media.feed.status.buffered);
  }

  get seekable(): Ranges {
    return this.#duration.fit(this.media.feed.status.seekable);
  }

  announce(): void {
    const metadata = toMetadata(this.media.info, this.#text.tracks, !!this.stage.createSink);
    this.#size = `${metadata.videoWidth}x${metadata.videoHeight}`;
    this.settingsChanged();
    this.listener.network('loading');
    this.listener.metadata(metadata);
    this.#statusChanged();
  }

  settingsChanged(): void {
    const { playing, rate, preservesPitch, keepVideo } = this.settings;
    if (this.#phase === 'closed') return;
    this.playout.setRate(rate, preservesPitch);
    this.tracks.sink?.pinFullSize(keepVideo);
    this.#liveEdge?.reset();
    clearInterval(this.#ticker);
    if (playing) this.#ticker = setInterval(() => this.#tick(), TICK_MS);
    this.#drive();
  }

  /** It begins after the first picture, as a fast download takes as much of the processor as decoding does. */
  setReadAhead(enabled: boolean): void {
    this.#readAhead = enabled;
    this.media.feed.setReadAhead(enabled, !this.#hasBeenReady);
  }

  select(selection: TrackSelection): void {
    if (this.#phase === 'closed') return;
    if (this.#phase === 'unselected') this.#phase = 'steady';
    this.#text.select(selection.text);
    const video = this.stage.createSink ? selection.video : null;
    this.tracks.select({ ...selection, video }, this.#readiness !== 'metadata');
    this.#updateSoon();
  }

  seek(time: number, fast: boolean): void {
    if (this.#phase === 'closed') return;
    const seek = ++this.#seekCount;
    const from = this.currentTime;
    // Whoever seeks back in a live feed wants to stay there.
    const edge = this.buffered.at(-1)?.[1] ?? 0;
    this.#liveEdge = this.media.feed.live && time > edge - 1 ? new LiveEdge() : undefined;
    this.#phase = fast && time < this.#duration.seconds ? 'locating' : 'seeking';
    this.#drive();
    this.#updateSoon();
    if (this.#phase === 'seeking') {
      this.#restart(time);
      return;
    }
    // A failure here comes again in the exact seek, which reports it.
    const located = this.tracks.keyFrameBefore(time).catch(() => time);
    located.then((key) => {
      if (seek !== this.#seekCount || this.#phase !== 'locating') return;
      this.#phase = 'seeking';
      // A fast seek may not land on the other side of where it came from.
      this.#restart(time > from && key <= from ? time : key);
      this.#updateSoon();
    });
  }

  reread(): void {
    if (this.#phase === 'ended') this.#phase = 'steady';
    if (this.#phase !== 'steady' && this.#phase !== 'seeking') return;
    this.#restart(this.currentTime, this.#readiness !== 'metadata' && this.#phase === 'steady');
    this.#updateSoon();
  }

  update(): void {
    if (this.#phase === 'unselected' || this.#phase === 'closed') return;
    const seek = this.#seekCount;
    const readiness = this.#assess();
    const changed = readiness !== this.#readiness;
    this.#readiness = readiness;
    if (changed && !this.#hasBeenReady) {
      this.#hasBeenReady = true;
      this.setReadAhead(this.#readAhead);
    }
    const arrived = this.#phase === 'seeking' && readiness !== 'metadata';
    if (arrived) this.#phase = 'steady';
    this.#drive();
    // Browsers fire `seeked` ahead of `canplay` and `playing`.
    if (arrived) this.listener.readiness('current');
    if (arrived && this.#isStill(seek)) this.listener.seeked();
    if ((changed || arrived) && seek === this.#seekCount) this.listener.readiness(this.#readiness);
    const isOpenEnded = this.media.feed.exact && this.media.feed.status.network !== 'complete';
    const cannotReportEnd = arrived || this.#coasting || !this.tracks.hasSources;
    if (cannotReportEnd && !isOpenEnded && this.#isStill(seek) && this.currentTime >= this.#duration.seconds)
      this.#end();
  }

  sourcesEnded(): void {
    if (this.#phase !== 'steady') return;
    const time = this.playout.currentTime;
    if (this.tracks.videoSuspended && time < this.#duration.seconds) {
      this.#coasting = true;
      this.playout.setAudio(null);
      return;
    }
    const seek = this.#seekCount;
    this.#duration.endedAt(this.tracks.reached ?? time);
    if (this.#isStill(seek)) this.#end();
  }

  presented({ time, displayWidth, displayHeight }: Parameters<PlayoutListener['presented']>[0]): void {
    for (const wake of this.#pictureWaiters.splice(0)) wake();
    const size = `${displayWidth}x${displayHeight}`;
    const resized = size !== this.#size;
    this.#size = size;
    if (resized) this.listener.resized(displayWidth, displayHeight);
    this.listener.framePresented({ mediaTime: Math.max(time, 0), width: displayWidth, height: displayHeight });
  }

  async snapshot(): Promise<ImageBitmap | null | undefined> {
    const isCatchingUp =
      this.#phase === 'steady' && this.playout.videoSupply === 'empty' && canAdvance(this.#readiness);
    if (isCatchingUp) await new Promise<void>((resolve) => this.#pictureWaiters.push(resolve));
    return this.tracks.sink?.snapshot();
  }

  preview(time: number): Promise<ImageBitmap | null> | undefined {
    const { live, exact } = this.media.feed;
    const track = this.tracks.videoTrack;
    // Only a file can be asked for what it has not sent.
    const isAtHand = !(live || exact) || this.buffered.some(([start, end]) => start <= time && time < end);
    return track && isAtHand ? this.#previews?.at(time, track.id) : undefined;
  }

  /** The position and the picture stay. */
  close(): void {
    this.playout.moveTo(this.currentTime);
    this.#phase = 'closed';
    this.#drive();
    clearInterval(this.#ticker);
    for (const release of [...this.#releases, ...this.#pictureWaiters]) release();
    this.#previews?.close();
    this.#text.close();
    this.media.close();
  }

  #assess(): Readiness {
    if (this.#phase === 'locating') return 'metadata';
    if (this.#phase === 'ended') return this.#readiness;
    const { audioSupply: audio, videoSupply: video } = this.tracks;
    return readinessOf({ feed: this.media.feed, time: this.currentTime, audio, video, previous: this.#readiness });
  }

  #drive(): void {
    const isPlaying = this.settings.playing && this.#phase === 'steady';
    this.tracks.setRunning(isPlaying && canAdvance(this.#readiness));
    if (this.#phase !== 'steady' && this.#phase !== 'ended') return;
    this.tracks.suspendVideo(isPlaying && this.#readiness !== 'metadata' && !this.#seen && !this.settings.keepVideo);
  }

  #restart(time: number, seamless = false): void {
    this.#coasting = false;
    this.tracks.restart(time, seamless);
    this.#text.moved();
  }

  #tick(): void {
    this.#text.moved();
    const time = this.playout.currentTime;
    this.#duration.decodedUpTo(this.tracks.reached ?? 0);
    this.update();
    const { rate, preservesPitch } = this.settings;
    if (!this.#liveEdge || this.#phase !== 'steady' || rate !== 1) return;
    const advice = this.#liveEdge.advise(performance.now() / 1000, this.buffered.at(-1)?.[1] ?? 0, time);
    this.playout.setRate(advice.rate, preservesPitch);
    if (advice.jumpTo) this.#restart(advice.jumpTo, true);
  }

  #statusChanged(): void {
    if (this.#phase === 'closed') return;
    const { network } = this.media.feed.status;
    this.#duration.followFeed();
    this.listener.network(network);
    this.update();
  }

  #end(): void {
    this.#phase = 'ended';
    this.#drive();
    this.listener.ended();
  }

  #isStill(seek: number): boolean {
    return seek === this.#seekCount && this.#phase === 'steady';
  }

  #updateSoon(): void {
    queueMicrotask(() => this.update());
  }

  #openSink(): VideoSink {
    const sink = (this.stage.createSink as () => VideoSink)();
    sink.pinFullSize(this.settings.keepVideo);
    this.stage.surface.append(sink.canvas);
    return sink;
  }
}
