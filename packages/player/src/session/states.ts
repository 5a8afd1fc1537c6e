// The states of a Session, one class each.
//
//   Unselected --select--> Steady <--first output-- Seeking <--key frame found-- FindingKeyFrame
//   Steady --sound ends while video is suspended--> RunningOut
//   Steady, RunningOut --end of the media--> Ended --packets replaced--> Steady
//   Steady, Ended --playing at a negative rate--> Reversing --pause, a positive rate or the start--> Steady
//
// From any state, a seek leads to Seeking, a fast seek to FindingKeyFrame, and closing to Closed, which is final.
import type { PlayerListener, Readiness } from '@anyvideo/core';
import type { Playout } from '@anyvideo/renderer';
import { canAdvance } from '../rules/readiness';
import type { Duration } from './duration';
import type { TrackPlayback } from './track-playback';

/** Seconds. Where the pictures end this long before the duration, the sound may be what lasts longer. */
const LONGER_SOUND = 0.1;
/** Up to this speed, playing backwards waits for every picture. Above it the viewer is searching, and speed counts more. */
const FASTEST_WITH_EVERY_PICTURE = 2;

/** What the states may see of their Session, and ask of it. */
export interface StateContext {
  readonly state: PlaybackState;
  /** The result of the last update. */
  readonly readiness: Readiness;
  readonly wantsToPlay: boolean;
  /** How fast playback is wanted backwards; 0 if it is not. */
  readonly backwardsSpeed: number;
  /** Whether anybody can see the pictures: on screen, in picture-in-picture or in a capture. */
  readonly needsPictures: boolean;
  /** Whether anybody can hear the sound, or playback depends on it. */
  readonly needsSound: boolean;
  /** Whether a position at the duration is the end of the media just now. */
  readonly endsAtDuration: boolean;
  readonly tracks: TrackPlayback;
  readonly playout: Playout;
  readonly duration: Duration;
  readonly listener: PlayerListener;
  /** Applies the feed's readiness rule to the current position. */
  measureReadiness(): Readiness;
  /** Makes `state` the current one, then calls its `drive` and its `begin`. */
  enter(state: PlaybackState): void;
  /** Decodes from `time`. A seamless restart keeps the readiness while the decoders start. */
  restart(time: number, seamless: boolean): void;
  updateSoon(): void;
}

/**
 * How a Session answers each event in one state. The defaults hold the clock and ignore the event.
 *
 * The listener may seek or close from inside any call to it. Every transition makes a new state object, so after such
 * a call, or an await, `isCurrent` tells whether the rest of the work is still wanted.
 */
export abstract class PlaybackState {
  /** Whether tracks are being decoded, so that there is a readiness to keep up to date. */
  readonly isActive: boolean = true;
  /** Whether playback goes on from here as soon as it is wanted and ready. */
  readonly isSteady: boolean = false;

  constructor(protected readonly context: StateContext) {}

  get isCurrent(): boolean {
    return this.context.state === this;
  }

  get currentTime(): number {
    return Math.min(this.context.tracks.laps.time, this.context.duration.seconds);
  }

  /** Starts the work of this state. */
  begin(): void {}

  /** Brings the clock and the video decoder in line with the settings and the readiness. */
  drive(): void {
    this.context.tracks.setRunning(false);
  }

  readiness(): Readiness {
    return this.context.measureReadiness();
  }

  /** The Session has taken a new `readiness()`, which has `changed` or not. */
  updated(changed: boolean): void {
    this.drive();
    if (changed) this.context.listener.readiness(this.context.readiness);
  }

  /** Turns playback round if that is wanted. It is apart from `drive`, so that a seek can report its end first. */
  followDirection(): void {}

  tracksSelected(): void {}

  /** The feed's packets at the position are no longer those that were decoded. */
  packetsReplaced(): void {}

  /** The playout has presented all that the decoders gave. */
  sourcesEnded(): void {}

  /** Decodes anew from `time` and plays on, without the events of a seek. */
  continueFrom(time: number): void {
    const { context } = this;
    context.restart(time, context.readiness !== 'metadata');
    context.enter(new Steady(context));
    context.updateSoon();
  }

  protected reverseIfWanted(): void {
    const { context, currentTime } = this;
    if (!context.backwardsSpeed || currentTime <= 0 || context.readiness === 'metadata') return;
    context.tracks.reverseFrom(currentTime);
    context.enter(new Reversing(context));
    context.updateSoon();
  }
}

/** The metadata is known, and the element has yet to choose the tracks. */
export class Unselected extends PlaybackState {
  override readonly isActive = false;

  override tracksSelected(): void {
    this.context.enter(new Steady(this.context));
  }
}

/** The first half of a fast seek: looking for the key frame before the target. */
export class FindingKeyFrame extends PlaybackState {
  constructor(
    context: StateContext,
    private readonly from: number,
    private readonly target: number,
  ) {
    super(context);
  }

  override begin(): void {
    const { context, from, target } = this;
    context.updateSoon();
    // If the search fails, the seek that follows meets the same failure and reports it.
    const search = context.tracks.keyFrameBefore(target).catch(() => target);
    search.then((keyFrame) => {
      // HTML does not let a fast seek forwards land at or before the position that it left.
      if (this.isCurrent) context.enter(new Seeking(context, target > from && keyFrame <= from ? target : keyFrame));
    });
  }

  override readiness(): Readiness {
    return 'metadata';
  }
}

/** Waiting for the first picture and sound at the target of a seek. */
export class Seeking extends PlaybackState {
  constructor(
    context: StateContext,
    private readonly target: number,
  ) {
    super(context);
  }

  override begin(): void {
    this.context.updateSoon();
    this.context.restart(this.target, false);
  }

  override updated(changed: boolean): void {
    if (this.context.readiness === 'metadata') super.updated(changed);
    else this.#finish();
  }

  override packetsReplaced(): void {
    this.context.enter(new Seeking(this.context, this.currentTime));
  }

  #finish(): void {
    const { context } = this;
    const steady = new Steady(context);
    context.enter(steady);
    // Browsers fire `seeked` ahead of `canplay` and `playing`, so the readiness rises in two steps around it.
    context.listener.readiness('current');
    if (steady.isCurrent) context.listener.seeked();
    if (steady.isCurrent) context.listener.readiness(context.readiness);
    steady.endIfAtDuration();
  }
}

/** Playing, paused or stalled. The settings and the readiness decide which, so those are no states of their own. */
export class Steady extends PlaybackState {
  override readonly isSteady = true;

  override drive(): void {
    const { tracks, wantsToPlay, readiness, needsPictures, needsSound } = this.context;
    tracks.suspendAudio(!needsSound);
    // The first picture is always decoded, because the readiness waits for it.
    tracks.suspendVideo(wantsToPlay && readiness !== 'metadata' && !needsPictures);
    tracks.wake();
    tracks.setRunning(wantsToPlay && !this.context.backwardsSpeed && canAdvance(readiness));
  }

  override followDirection(): void {
    this.reverseIfWanted();
  }

  override updated(changed: boolean): void {
    super.updated(changed);
    // With nothing being decoded, the playout has no end to report.
    if (!this.context.tracks.hasSources) this.endIfAtDuration();
  }

  override packetsReplaced(): void {
    this.continueFrom(this.currentTime);
  }

  override sourcesEnded(): void {
    const { context } = this;
    const { tracks, duration } = context;
    const { laps } = tracks;
    // A busy page may hear of the end of the last lap before it has noticed that lap begin.
    laps.wrap();
    if (laps.time < duration.seconds - LONGER_SOUND && tracks.playOutAudio()) return;
    if (tracks.videoSuspended && laps.time < duration.seconds) {
      context.enter(new RunningOut(context));
      return;
    }
    duration.endedAt(laps.reached ?? laps.time);
    if (this.isCurrent) context.enter(new Ended(context));
  }

  endIfAtDuration(): void {
    const { context } = this;
    if (
      this.isCurrent &&
      !context.backwardsSpeed &&
      context.endsAtDuration &&
      this.currentTime >= context.duration.seconds
    )
      context.enter(new Ended(context));
  }
}

/** The sound has ended while video decoding is suspended off screen, so the wall clock drives playback to the end. */
class RunningOut extends Steady {
  override begin(): void {
    // A finished source would hold the clock at its own end, as would the end of a loop's last lap.
    this.context.playout.setAudio(null);
    this.context.playout.endAt(Infinity);
  }

  override updated(changed: boolean): void {
    super.updated(changed);
    this.endIfAtDuration();
  }
}

/** Playing backwards, without sound. Pauses and seeks take place in the other states, as they have no direction. */
class Reversing extends PlaybackState {
  override drive(): void {
    const { tracks, backwardsSpeed, readiness, needsPictures, playout } = this.context;
    if (!backwardsSpeed) {
      this.continueFrom(this.currentTime);
      return;
    }
    tracks.suspendVideo(!needsPictures);
    tracks.setRunning(canAdvance(readiness) && playout.videoSupply !== 'empty');
  }

  override readiness(): Readiness {
    const { tracks, backwardsSpeed, playout } = this.context;
    const isStarved = playout.videoSupply === 'dry' && tracks.awaitsEarlierPictures;
    return isStarved && backwardsSpeed <= FASTEST_WITH_EVERY_PICTURE ? 'current' : 'enough';
  }

  override continueFrom(time: number): void {
    // A running clock would creep forwards while the decoders restart, and there would be a way back again.
    this.context.tracks.setRunning(false);
    super.continueFrom(time);
  }

  override sourcesEnded(): void {
    if (this.currentTime <= 0) {
      this.continueFrom(0);
      return;
    }
    // The video begins after 0, so the clock goes on without it.
    this.context.playout.setVideo(null);
    this.context.playout.endAt(0);
  }
}

/** At the end of the media. */
class Ended extends PlaybackState {
  /** The last sample may lie a little short of the duration, but HTML wants the two equal. */
  override get currentTime(): number {
    return this.context.duration.seconds;
  }

  override begin(): void {
    this.context.listener.ended();
  }

  override drive(): void {
    super.drive();
    // The last picture should be there when the element comes back into view.
    this.context.tracks.suspendVideo(false);
  }

  override readiness(): Readiness {
    return this.context.readiness;
  }

  override followDirection(): void {
    this.reverseIfWanted();
  }

  /** A page can append more to a MediaSource that has ended. */
  override packetsReplaced(): void {
    this.continueFrom(super.currentTime);
  }
}

/** Destroyed or failed. */
export class Closed extends PlaybackState {
  override readonly isActive = false;
}
