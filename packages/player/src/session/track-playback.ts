import type { TrackSelection } from '@anyvideo/core';
import type { Playout, Supply, VideoSink } from '@anyvideo/renderer';
import type { Priority } from '@anyvideo/runtime';
import type { AudioTrackInfo, Media, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { feedKind, withLineOffers } from '@anyvideo/wasm-decoder/internal';
import type { DecoderName, PlayerStats } from '../media-player';
import { BackSteps, isStepBack } from './back-steps';
import { FullSizePicture } from './full-size-picture';
import { Laps } from './laps';
import { ReversedPictures } from './reversed-pictures';
import { TrackSlot } from './track-slot';

type AnySlot = TrackSlot<AudioTrackInfo> | TrackSlot<VideoTrackInfo>;

/** A track that hibernates or is joining must not change the readiness. */
const supplyOf = ({ mode, isJoining }: AnySlot, supply: Supply): Supply =>
  mode === 'hibernating' || (isJoining && supply === 'empty') ? 'ready' : supply;

/**
 * Connects the decoders of the selected audio and video tracks to a playout, and restarts them after a seek or a change
 * of track. A track can be suspended while nobody sees or hears it, and hibernate while it is paused: see `TrackMode`.
 */
export class TrackPlayback {
  sink: VideoSink | undefined;
  readonly laps: Laps;
  readonly #audio: TrackSlot<AudioTrackInfo>;
  readonly #video: TrackSlot<VideoTrackInfo>;
  readonly #backSteps = new BackSteps();
  readonly #fullSize: FullSizePicture;
  /** The page reads the pictures, so their size on the screen does not tell what is needed. */
  #hasSnapshots = false;
  #reversed: ReversedPictures | undefined;
  #priority: Priority = 'standby';
  /** The priority has risen, so tracks that hibernate are about to be needed. */
  #shouldWake = false;
  /** The clock waits for the first picture after hibernation or going back, or playback would begin with a frozen one. */
  #awaitsPicture = false;
  /** The clock has run since the video's read began, so the decoder may have left late pictures out. */
  #mayHaveSkipped = false;
  /** The pictures end before the media does, and only the sound can tell when that is. */
  #endsWithSound = false;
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
    this.#fullSize = new FullSizePicture(media);
    this.#audio = new TrackSlot(media, 'audio', () => this.#hibernate(this.#audio, playout.audioSupply));
    this.#video = new TrackSlot(media, 'video', () => this.#hibernate(this.#video, playout.videoSupply));
  }

  get audioSupply(): Supply {
    return supplyOf(this.#audio, this.playout.audioSupply);
  }

  get videoSupply(): Supply {
    return supplyOf(this.#video, this.playout.videoSupply);
  }

  get videoTrack(): VideoTrackInfo | undefined {
    return this.#video.decoder?.track;
  }

  /** Whether the playout has a source whose end it can report. */
  get hasSources(): boolean {
    return [this.#audio, this.#video].some(({ decoder, mode }) => decoder && mode !== 'suspended');
  }

  get videoSuspended(): boolean {
    return this.#video.mode === 'suspended';
  }

  /** Playing backwards has used up its pictures, and the ones before them are still being decoded. */
  get awaitsEarlierPictures(): boolean {
    return !!this.#reversed?.isWaiting;
  }

  get decoders(): Record<string, DecoderName> {
    const names: Record<string, DecoderName> = {};
    for (const { decoder } of [this.#video, this.#audio]) {
      if (decoder?.kind) names[decoder.track.id] = decoder.kind;
    }
    return names;
  }

  get stats(): PlayerStats {
    const { bytes, retries, reconnecting } = this.media.feed.status;
    const work: PlayerStats['work'] = {};
    for (const { decoder } of [this.#video, this.#audio])
      if (decoder) work[decoder.track.id] = { ...decoder.work, reason: decoder.reason, workers: decoder.workers };
    return { work, bytes, retries, reconnecting };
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
    const mayStep = !seamless && !this.#mayHaveSkipped && feedKind(this.media.feed) === 'file';
    if (mayStep && this.laps.stepTo(time)) {
      this.#video.isJoining = false;
      this.#startAudio(false);
      return;
    }
    const track = this.videoTrack;
    const isPausedInFile = this.#priority !== 'realtime' && feedKind(this.media.feed) === 'file';
    const stepsBack = !seamless && isPausedInFile && !!track && isStepBack(track, this.laps.time, time);
    const turnsForwards = seamless && this.laps.isReversed;
    this.laps.moveTo(time);
    this.#video.mode = 'decoding';
    this.#startAudio(seamless);
    this.#startVideo(seamless, stepsBack);
    this.#awaitsPicture = turnsForwards;
  }

  /** Drops all that is queued, and gives the playout the pictures before `time`, the latest first. */
  reverseFrom(time: number): void {
    this.setRunning(false);
    this.laps.reverseFrom(time);
    this.#startAudio(true);
    this.#startVideo(true);
  }

  /** Told of each picture that reaches the screen. */
  presented(mediaTime: number, isScaledDown = false): void {
    this.#fullSize.noteShown(isScaledDown ? mediaTime : undefined);
    this.#restoreIfPaused();
  }

  async snapshot(): Promise<ImageBitmap | null | undefined> {
    this.#hasSnapshots = true;
    const restoring = this.#restoreIfPaused();
    if (restoring) await restoring;
    return this.sink?.snapshot();
  }

  /** Frees the pictures that are kept here. The Media owns the decoders. */
  close(): void {
    this.#backSteps.clear();
  }

  /** Stops playing, and finds the time of the key frame at or before `time`. */
  async keyFrameBefore(time: number): Promise<number> {
    this.laps.moveTo(time);
    this.#backSteps.clear();
    this.#audio.decoder?.stop();
    for await (const frame of this.#video.decoder?.read({ start: time, end: Infinity, fromKeyFrame: true }) ?? []) {
      frame.close();
      return Math.min(Math.max(frame.time, 0), time);
    }
    return time;
  }

  setRunning(wanted: boolean): void {
    this.#awaitsPicture &&= this.playout.videoSupply === 'empty';
    const running = wanted && !this.#awaitsPicture;
    this.#mayHaveSkipped ||= running;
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
    if (suspended === this.videoSuspended || !this.#video.decoder) return;
    this.#video.mode = suspended ? 'suspended' : 'decoding';
    this.#startVideo(true);
  }

  /**
   * Sound is suspended only beside pictures, which then tell when playback stalls or ends. Its first chunk is always
   * decoded, so that a track that cannot be is reported whether or not it is heard.
   */
  suspendAudio(wanted: boolean): void {
    const suspended = wanted && !!this.#video.decoder && !this.#endsWithSound;
    if (suspended === (this.#audio.mode === 'suspended') || !this.#audio.decoder) return;
    if (suspended && this.playout.audioSupply === 'empty') return;
    this.#audio.mode = suspended ? 'suspended' : 'decoding';
    this.#startAudio(true, this.#running);
  }

  /** For when the pictures have ended early. Resumes the sound for good, and returns whether it was suspended. */
  playOutAudio(): boolean {
    if (this.#audio.mode !== 'suspended') return false;
    this.#endsWithSound = true;
    this.suspendAudio(false);
    return true;
  }

  /** How much it matters that the decoders are ready at once. */
  setPriority(priority: Priority): void {
    if (priority === this.#priority) return;
    this.#shouldWake = priority === 'realtime' || this.#priority === 'background';
    this.#priority = priority;
    for (const slot of [this.#video, this.#audio]) slot.setPriority(priority);
    this.#restoreIfPaused();
  }

  /** Ends hibernation or a run of steps back, if the element has begun to play or come into view. */
  wake(): void {
    if (!this.#shouldWake) return;
    this.#shouldWake = false;
    // After steps back, the decoder has yet to work its way from the key frame to the position.
    if (this.#video.mode === 'hibernating' || (this.#backSteps.isInUse && this.#priority === 'realtime')) {
      this.#startVideo(true);
      this.#awaitsPicture = true;
    }
    if (this.#audio.mode === 'hibernating') this.#startAudio(true);
  }

  #restoreIfPaused(): Promise<void> | undefined {
    return this.#priority === 'realtime' ? undefined : this.#fullSize.restore(this.videoTrack, this.sink);
  }

  /** The picture on screen and the position stay. A track that has yet to fill its queue just decodes on. */
  #hibernate(slot: AnySlot, supply: Supply): void {
    if (supply !== 'ready' || this.#running) return;
    slot.mode = 'hibernating';
    if (slot === this.#audio) this.playout.setAudio(null);
    else {
      this.playout.setVideo(null);
      this.#backSteps.clear();
    }
  }

  #startAudio(joining: boolean, catchesUp = false): void {
    const slot = this.#audio;
    slot.isJoining = joining;
    if (slot.mode === 'hibernating') slot.mode = 'decoding';
    const isSilent = slot.mode === 'suspended' || this.laps.isReversed;
    if (isSilent) slot.decoder?.free();
    const decoder = isSilent ? undefined : slot.decoder;
    const read =
      decoder && ((start: number) => withLineOffers(decoder.read({ start, end: Infinity, offersLine: true })));
    this.playout.setAudio(read ? this.laps.sound(read, this.#soundStart, this.#audioDelay) : null, catchesUp);
  }

  /** The media time of the sound that is due now. A stream has none from before its buffered range, however long one waits. */
  get #soundStart(): number {
    const { time } = this.laps;
    const { feed } = this.media;
    const isStream = this.#audioDelay > 0 && feedKind(feed) !== 'file';
    const range = isStream ? feed.status.buffered.findLast(([start]) => start <= time) : undefined;
    return Math.max(time - this.#audioDelay, range?.[0] ?? 0);
  }

  #startVideo(joining: boolean, stepsBack = false): void {
    const { decoder } = this.#video;
    if (!stepsBack) this.#backSteps.clear();
    this.#fullSize.noteShown(undefined);
    this.#reversed = undefined;
    this.#video.isJoining = joining;
    if (this.#video.mode === 'hibernating') this.#video.mode = 'decoding';
    this.#awaitsPicture = false;
    this.#mayHaveSkipped = this.#running;
    if (!decoder || this.videoSuspended) {
      decoder?.stop();
      this.playout.setVideo(null);
      return;
    }
    decoder.ondropped = (count) => {
      this.playout.quality.totalFrames += count;
      this.playout.quality.droppedFrames += count;
    };
    decoder.shownWidth = () => (this.#hasSnapshots ? undefined : this.sink?.canvas.width);
    if (this.laps.isReversed) this.#reversed = new ReversedPictures(decoder, () => this.laps.time);
    const pictures =
      this.#reversed ??
      this.laps.pictures((start, position) => {
        // Any further lap of a loop begins at 0, and is read as usual.
        if (stepsBack && start) return this.#backSteps.read(decoder, start);
        // A decoder that knows the clock can skip frames when it falls behind.
        return decoder.read({ start, end: Infinity }, () => (this.#running ? position() : undefined));
      });
    this.sink ??= this.openSink();
    this.playout.setVideo(pictures, this.sink);
  }
}
