import type { PlayerListener, Ranges, Readiness, TrackSelection } from '@anyvideo/core';
import type { Playout, PlayoutListener, VideoSink } from '@anyvideo/renderer';
import type { EmbeddedText } from '@anyvideo/subtitles';
import type { Media } from '@anyvideo/wasm-decoder';
import { toMetadata } from '../describe';
import type { FeedRules } from '../rules/feed-rules';
import { canAdvance } from '../rules/readiness';
import { Duration } from './duration';
import { LiveEdge } from './live-edge';
import { Previews } from './previews';
import { Closed, FindingKeyFrame, type PlaybackState, Seeking, type StateContext, Unselected } from './states';
import { TrackPlayback } from './track-playback';

/** How often a playing Session checks what no event announces, such as the clock nearing the end of the buffer. */
const TICK_MS = 200;
/** Seconds. A seek further back than this from the newest live data means to stay behind. */
const NEAR_LIVE_EDGE = 1;

/** What the element has asked for. The Player keeps it, since it may be set before there is a Session. */
export interface PlaybackSettings {
  playing: boolean;
  /** Negative to play backwards. */
  rate: number;
  preservesPitch: boolean;
  /** Something other than the page shows the pictures, so they are needed at full size, on screen or not. */
  keepVideo: boolean;
  /** The element will play as soon as it has enough data. */
  autoplay?: boolean;
  muted?: boolean;
  /** Something listens to the sound before the volume, so it is needed even while muted. */
  keepAudio?: boolean;
  loop?: boolean;
  /** Seconds by which the sound is later than the picture. */
  audioDelay?: number;
}

/** All that a Session needs of the page. It touches no DOM itself, so it can be tested without a browser. */
export interface SessionHost {
  /** Absent where no video is shown. */
  createSink: (() => VideoSink) | undefined;
  show(sink: VideoSink): void;
  /** Returns the way to stop. */
  watchVisibility(onChange: (visible: boolean) => void): () => void;
  openText(currentTime: () => number): EmbeddedText;
  fail(error: unknown): void;
}

/**
 * Plays one open Media, from its metadata until it is closed. Commands from the element and reports from the feed and
 * the playout go to the current state (see states.ts). Each change ends in `update`, which takes the readiness from the
 * feed's rules, and lets the state start or stop the clock and tell the listener.
 */
export class Session implements StateContext {
  readonly tracks: TrackPlayback;
  readonly duration: Duration;
  state: PlaybackState = new Unselected(this);
  readiness: Readiness = 'metadata';
  readonly #text: EmbeddedText;
  readonly #previews: Previews | undefined;
  readonly #unsubscribers: Array<() => void>;
  readonly #pictureWaiters: Array<() => void> = [];
  /** Set while playback follows the newest data of a live stream. */
  #liveEdge: LiveEdge | undefined;
  #reportedSize = '';
  /** How many of the media's tracks the element knows of. */
  #announcedTracks = Infinity;
  #visible = true;
  #readAhead = false;
  #hasBeenReady = false;
  #hasHadEnough = false;
  #ticker: ReturnType<typeof setInterval> | undefined;
  #wrapTimer: ReturnType<typeof setTimeout> | undefined;
  #loops = false;

  constructor(
    readonly media: Media,
    private readonly rules: FeedRules,
    readonly playout: Playout,
    private readonly settings: PlaybackSettings,
    readonly listener: PlayerListener,
    private readonly host: SessionHost,
  ) {
    this.duration = new Duration(media.feed, rules, (seconds) => listener.durationChanged(seconds));
    this.#liveEdge = rules.followsLiveEdge ? new LiveEdge() : undefined;
    this.#previews = host.createSink && new Previews(media, host.createSink);
    this.tracks = new TrackPlayback(
      media,
      playout,
      () => this.#openSink(),
      () => this.duration.seconds,
    );
    this.#text = host.openText(() => this.currentTime);
    this.#unsubscribers = [
      media.feed.watch(() => this.#statusChanged(), host.fail),
      host.watchVisibility((visible) => {
        this.#visible = visible;
        this.#prioritise();
        this.update();
      }),
    ];
  }

  // For the Player.

  get currentTime(): number {
    return this.state.currentTime;
  }

  get buffered(): Ranges {
    return this.duration.fit(this.media.feed.status.buffered);
  }

  get seekable(): Ranges {
    return this.duration.fit(this.media.feed.status.seekable);
  }

  get canPlayBackwards(): boolean {
    return this.rules.fetchesOnDemand;
  }

  /** Gives the element the metadata, to which it answers with `select`. */
  announce(): void {
    const metadata = toMetadata(this.media.info, this.#text.tracks, !!this.host.createSink);
    this.#announcedTracks = this.media.info.tracks.length;
    this.#reportedSize = `${metadata.videoWidth}x${metadata.videoHeight}`;
    this.settingsChanged();
    this.listener.network('loading');
    this.listener.metadata(metadata);
    this.#statusChanged();
  }

  settingsChanged(): void {
    const { playing, rate, preservesPitch, keepVideo, audioDelay = 0 } = this.settings;
    if (this.#isClosed) return;
    const isDecoding = this.state.isSteady || this.state instanceof Seeking;
    this.tracks.setAudioDelay(audioDelay, isDecoding, this.readiness !== 'metadata');
    this.#applyLoop();
    this.#prioritise();
    this.playout.setRate(Math.abs(rate), preservesPitch);
    this.tracks.sink?.pinFullSize(keepVideo);
    this.#liveEdge?.reset();
    clearInterval(this.#ticker);
    if (playing) this.#ticker = setInterval(() => this.#tick(), TICK_MS);
    this.state.drive();
    this.state.followDirection();
  }

  /** Reading ahead waits for the first picture, because a fast download would take processor time from decoding it. */
  setReadAhead(enabled: boolean): void {
    this.#readAhead = enabled;
    this.media.feed.setReadAhead(enabled, !this.#hasBeenReady, canAdvance(this.readiness));
  }

  select(selection: TrackSelection): void {
    if (this.#isClosed) return;
    this.#text.select(selection.text, selection.subtitleDelay);
    const video = this.host.createSink ? selection.video : null;
    this.tracks.select({ ...selection, video }, this.readiness !== 'metadata');
    this.state.tracksSelected();
    this.updateSoon();
  }

  seek(time: number, fast: boolean): void {
    if (this.#isClosed) return;
    const staysLive = this.rules.followsLiveEdge && time > this.#bufferedEnd - NEAR_LIVE_EDGE;
    this.#liveEdge = staysLive ? new LiveEdge() : undefined;
    // A seek to the end must end playback, so it never settles for an earlier key frame.
    if (fast && time < this.duration.seconds) this.enter(new FindingKeyFrame(this, this.currentTime, time));
    else this.enter(new Seeking(this, time));
  }

  /** The current picture. Video that has just resumed from suspension is given time to catch up with the clock. */
  async snapshot(): Promise<ImageBitmap | null | undefined> {
    const isCatchingUp = this.state.isSteady && this.playout.videoSupply === 'empty' && canAdvance(this.readiness);
    if (isCatchingUp) await new Promise<void>((resolve) => this.#pictureWaiters.push(resolve));
    return this.tracks.snapshot();
  }

  preview(time: number, exact = false): Promise<ImageBitmap | null> | undefined {
    const track = this.tracks.videoTrack;
    const isAvailable = this.rules.fetchesOnDemand || this.buffered.some(([start, end]) => start <= time && time < end);
    return track && isAvailable ? this.#previews?.at(time, track.id, exact) : undefined;
  }

  /** Stops all work. The position and the last picture stay, since a failed element goes on showing them. */
  close(): void {
    this.tracks.laps.moveTo(this.currentTime);
    this.enter(new Closed(this));
    clearInterval(this.#ticker);
    clearTimeout(this.#wrapTimer);
    for (const release of [...this.#unsubscribers, ...this.#pictureWaiters]) release();
    this.tracks.close();
    this.#previews?.close();
    this.#text.close();
    this.media.close();
  }

  // Reports from the playout and the feed.

  update(): void {
    if (!this.state.isActive) return;
    const readiness = this.state.readiness();
    const changed = readiness !== this.readiness;
    this.readiness = readiness;
    if (changed) {
      this.#hasBeenReady = true;
      this.setReadAhead(this.#readAhead);
    }
    if (readiness === 'enough' && !this.#hasHadEnough) {
      this.#hasHadEnough = true;
      this.#prioritise();
    }
    this.state.updated(changed);
    this.state.followDirection();
    this.#followLaps();
  }

  presented(picture: Parameters<PlayoutListener['presented']>[0]): void {
    const { time, duration, displayWidth, displayHeight } = picture;
    for (const wake of this.#pictureWaiters.splice(0)) wake();
    const size = `${displayWidth}x${displayHeight}`;
    const resized = size !== this.#reportedSize;
    this.#reportedSize = size;
    if (resized) this.listener.resized(displayWidth, displayHeight);
    const mediaTime = Math.max(this.tracks.laps.mediaTime(time, duration), 0);
    this.tracks.presented(mediaTime, picture.isScaledDown);
    this.listener.framePresented({ mediaTime, width: displayWidth, height: displayHeight });
  }

  // For the states: see StateContext.

  get wantsToPlay(): boolean {
    return this.settings.playing;
  }

  get backwardsSpeed(): number {
    return this.settings.playing ? Math.max(-this.settings.rate, 0) : 0;
  }

  get needsPictures(): boolean {
    return this.#visible || this.settings.keepVideo;
  }

  /** Only a file's sound can be left undecoded: a stream's clock must stop where its sound runs out. */
  get needsSound(): boolean {
    return !this.settings.muted || !!this.settings.keepAudio || !this.rules.fetchesOnDemand;
  }

  get endsAtDuration(): boolean {
    return this.rules.endsAtDuration(this.media.feed.status);
  }

  measureReadiness(): Readiness {
    const { audioSupply: audio, videoSupply: video } = this.tracks;
    const { status } = this.media.feed;
    return this.rules.readiness({ status, time: this.currentTime, audio, video, previous: this.readiness });
  }

  enter(state: PlaybackState): void {
    this.state = state;
    state.drive();
    state.begin();
  }

  restart(time: number, seamless: boolean): void {
    this.tracks.restart(time, seamless);
    this.#text.moved();
  }

  /** A Player may not call its listener from inside a command, so a command leaves the update for a microtask. */
  updateSoon(): void {
    queueMicrotask(() => this.update());
  }

  get #isClosed(): boolean {
    return this.state instanceof Closed;
  }

  get #bufferedEnd(): number {
    return this.buffered.at(-1)?.[1] ?? 0;
  }

  /** Elements in view that autoplay do not queue, or those that went first would slow the others and start well ahead. */
  #prioritise(): void {
    const isAboutToPlay = this.settings.autoplay && this.needsPictures && !this.#hasHadEnough;
    this.tracks.setPriority(
      this.wantsToPlay || isAboutToPlay ? 'realtime' : this.needsPictures ? 'standby' : 'background',
    );
  }

  #tick(): void {
    this.#text.moved();
    this.duration.decodedUpTo(this.tracks.laps.reached ?? 0);
    this.update();
    this.#followLiveEdge();
  }

  /** Only a feed that is sure to have its start still is decoded ahead across the end. Any other ends, and is seeked. */
  #applyLoop(): void {
    const loops = !!this.settings.loop && this.rules.fetchesOnDemand && this.seekable[0]?.[0] === 0;
    if (loops === this.#loops) return;
    this.#loops = loops;
    this.tracks.laps.setLoop(loops);
    // A short clip is decoded to its end as soon as it loads. While it is paused, doing that again goes unnoticed.
    if (loops && this.tracks.laps.isLast && this.state.isSteady && !this.settings.playing)
      this.state.continueFrom(this.currentTime);
  }

  /** Tells the element when the clock has passed from one lap of a loop into the next. */
  #followLaps(): void {
    const { laps } = this.tracks;
    clearTimeout(this.#wrapTimer);
    if (!this.state.isSteady) return;
    const length = laps.wrap();
    if (length) {
      this.#text.moved();
      this.duration.endedAt(length);
      this.listener.wrapped?.();
    }
    const wait = (laps.timeToWrap / Math.abs(this.settings.rate)) * 1000;
    if (wait <= TICK_MS && this.settings.playing && canAdvance(this.readiness))
      this.#wrapTimer = setTimeout(() => this.update(), Math.ceil(wait));
  }

  #followLiveEdge(): void {
    const { rate, preservesPitch } = this.settings;
    // A page that sets a rate of its own has taken over the catching up.
    if (!this.#liveEdge || !this.state.isSteady || rate !== 1) return;
    const advice = this.#liveEdge.advise(performance.now() / 1000, this.#bufferedEnd, this.playout.currentTime);
    this.playout.setRate(advice.rate, preservesPitch);
    if (advice.jumpTo) this.state.continueFrom(advice.jumpTo);
  }

  #statusChanged(): void {
    if (this.#isClosed) return;
    const { network } = this.media.feed.status;
    this.duration.followFeed();
    this.#announceLateTracks();
    this.#applyLoop();
    this.listener.network(network);
    this.update();
  }

  #announceLateTracks(): void {
    const { info } = this.media;
    const late = info.tracks.slice(this.#announcedTracks);
    if (!late.length) return;
    this.#announcedTracks += late.length;
    const text = this.#text.tracks.filter((track) => late.some(({ id }) => String(id) === track.id));
    this.listener.tracksAdded?.(toMetadata({ ...info, tracks: late }, text, !!this.host.createSink));
  }

  #openSink(): VideoSink {
    // `select` chooses no video track unless there is a `createSink`.
    const sink = (this.host.createSink as () => VideoSink)();
    sink.pinFullSize(this.settings.keepVideo);
    this.host.show(sink);
    return sink;
  }
}
