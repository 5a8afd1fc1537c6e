import type { TrackSelection } from '@anyvideo/core';
import type { Playout, Supply, VideoSink } from '@anyvideo/renderer';
import type { AudioTrackInfo, Media, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { feedKind, withLineOffers } from '@anyvideo/wasm-decoder/internal';
import type { DecoderName } from '../media-player';
import { Laps } from './laps';
import { TrackSlot } from './track-slot';

/**
 * Connects the decoders of the selected audio and video tracks to a playout, and restarts them after a seek or a change
 * of track. Video can be suspended while nobody sees it.
 */
export class TrackPlayback {
  sink: VideoSink | undefined;
  readonly laps: Laps;
  readonly #audio: TrackSlot<AudioTrackInfo>;
  readonly #video: TrackSlot<VideoTrackInfo>;
  #videoSuspended = false;
  /** Tracks that started without a seek. Their empty queues count as ready, so that playback goes on meanwhile. */
  readonly #joining = { audio: false, video: false };
  #running = false;
  #audioDelay = 0;

  constructor(
    private readonly media: Media,
    private readonly playout: Playout,
    private readonly openSink: () => VideoSink,
    duration: () => number,
  ) {
    this.laps = new Laps(playout, {
      duration,
      hasTrack: (type) => !!(type === 'audio' ? this.#audio : this.#video).decoder,
      restartSound: () => this.#startAudio(true),
    });
    this.#audio = new TrackSlot(media, 'audio');
    this.#video = new TrackSlot(media, 'video');
  }

  get audioSupply(): Supply {
    const supply = this.playout.audioSupply;
    return supply === 'empty' && this.#joining.audio ? 'ready' : supply;
  }

  get videoSupply(): Supply {
    const supply = this.playout.videoSupply;
    return supply === 'empty' && this.#joining.video ? 'ready' : supply;
  }

  get videoTrack(): VideoTrackInfo | undefined {
    return this.#video.decoder?.track;
  }

  /** Whether the playout has a source whose end it can report. */
  get hasSources(): boolean {
    return !!this.#audio.decoder || (!!this.#video.decoder && !this.#videoSuspended);
  }

  get videoSuspended(): boolean {
    return this.#videoSuspended;
  }

  get decoders(): Record<string, DecoderName> {
    const names: Record<string, DecoderName> = {};
    for (const { decoder } of [this.#video, this.#audio]) {
      if (decoder?.kind)
        names[decoder.track.id] = this.media.feed.transcodes?.(decoder.track.id) ? 'ffmpeg' : decoder.kind;
    }
    return names;
  }

  /** Of several enabled audio tracks the first plays, as in Chromium. */
  select({ audio, video }: TrackSelection, isReady: boolean): void {
    // Video goes first, to get the worker that is already running: its first output takes longest.
    if (this.#video.select(video)) this.#startVideo(isReady);
    if (this.#audio.select(audio[0])) this.#startAudio(isReady);
    if (!this.#video.decoder) this.sink?.clear();
  }

  /** Drops all that is queued and decodes from `time`. If `seamless`, the readiness stays while the decoders start. */
  restart(time: number, seamless: boolean): void {
    this.laps.moveTo(time);
    this.#videoSuspended = false;
    this.#startAudio(seamless);
    this.#startVideo(seamless);
  }

  /** Stops playing, and finds the time of the key frame at or before `time`. */
  async keyFrameBefore(time: number): Promise<number> {
    this.laps.moveTo(time);
    this.#audio.decoder?.stop();
    for await (const frame of this.#video.decoder?.read({ start: time, end: Infinity, fromKeyFrame: true }) ?? []) {
      frame.close();
      return Math.min(Math.max(frame.time, 0), time);
    }
    return time;
  }

  setRunning(running: boolean): void {
    if (running !== this.#running) this.playout.setRunning(running);
    this.#running = running;
  }

  /** It applies at once if `isDecoding`, and otherwise from the next restart. */
  setAudioDelay(seconds: number, isDecoding: boolean, isReady: boolean): void {
    if (seconds === this.#audioDelay) return;
    this.#audioDelay = seconds;
    if (isDecoding) this.#startAudio(isReady);
  }

  suspendVideo(suspended: boolean): void {
    if (suspended === this.#videoSuspended || !this.#video.decoder) return;
    this.#videoSuspended = suspended;
    this.#startVideo(true);
  }

  #startAudio(joining: boolean): void {
    this.#joining.audio = joining;
    const { decoder } = this.#audio;
    const read =
      decoder && ((start: number) => withLineOffers(decoder.read({ start, end: Infinity, offersLine: true })));
    this.playout.setAudio(read ? this.laps.sound(read, this.#soundStart, this.#audioDelay) : null);
  }

  /** The media time of the sound that is due now. A stream has none from before its buffered range, however long one waits. */
  get #soundStart(): number {
    const { time } = this.laps;
    const { feed } = this.media;
    const isStream = this.#audioDelay > 0 && feedKind(feed) !== 'file';
    const range = isStream ? feed.status.buffered.findLast(([start]) => start <= time) : undefined;
    return Math.max(time - this.#audioDelay, range?.[0] ?? 0);
  }

  #startVideo(joining: boolean): void {
    const { decoder } = this.#video;
    this.#joining.video = joining;
    if (!decoder || this.#videoSuspended) {
      decoder?.stop();
      this.playout.setVideo(null);
      return;
    }
    decoder.ondropped = (count) => {
      this.playout.quality.totalFrames += count;
      this.playout.quality.droppedFrames += count;
    };
    // A decoder that knows the clock can skip frames when it falls behind.
    const pictures = this.laps.pictures((start, position) =>
      decoder.read({ start, end: Infinity }, () => (this.#running ? position() : undefined)),
    );
    this.sink ??= this.openSink();
    this.playout.setVideo(pictures, this.sink);
  }
}
