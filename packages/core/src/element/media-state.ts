// The internal state of one media element, in the spec's vocabulary. The algorithms work on it; scripts never see it.

import type { NetworkMonitor } from '../algorithms/network-monitor';
import type { PlayPromise } from '../algorithms/play-promises';
import type { SourceSearch } from '../algorithms/source-search';
import type { MediaError } from '../interfaces/media-error';
import type { ElementView, ViewChange } from '../platform';
import type { Player, Preload, Ranges } from '../player';
import { MediaTracks } from '../tracks/media-tracks';
import { TextTracks } from '../tracks/text-tracks';
import type { AnyMediaElement } from './any-media-element';
import { Children } from './children';
import { FrameCallbacks } from './frame-callbacks';
import { Presentation } from './presentation';
import { HAVE_FUTURE_DATA, HAVE_NOTHING, NETWORK_EMPTY } from './states';
import { fire, TaskSource } from './task-queue';

/** The state of one attempt to play one resource. It is dropped when the attempt fails or another load begins. */
export interface Resource {
  readonly player: Player;
  readonly network: NetworkMonitor;
  /** Null for a `srcObject`. */
  readonly url: string | null;
  /** True for a `srcObject` or a blob: URL. With no download, it never stalls, and does not delay the load event. */
  readonly isLocal: boolean;
  /** Called if the resource fails before it has metadata. */
  readonly onUnusable: (message: string) => void;
  /** `preload`, `playing` and `loop` are the values last sent to the player, so that only changes are sent. */
  preload?: Preload;
  playing: boolean;
  loop?: boolean;
  /** The ready state that the player's data allows. */
  readiness: number;
  hasLoadedData: boolean;
  /**
   * Whether the resource has ever been ready to play. Text tracks that are loading can delay playback only until then.
   */
  hasBeenPlayable: boolean;
  /** Whether the position is at the end. Unlike the spec's "ended playback", this ignores `loop`. */
  atEnd: boolean;
  /** Set during the seek that stands for a wrap which the player has made by itself. */
  isWrapping?: boolean;
  /** Where a `#t=start,end` fragment stops playback. */
  fragmentEnd: number;
  played: Ranges;
  /** Where the current stretch of uninterrupted playback began: the start, the last seek or the last change of direction. */
  playedFrom: number;
}

/**
 * Everything that the spec's algorithms know about one element. Each algorithm is a function that takes this object,
 * and the element's public members are thin wrappers around those functions.
 */
export class MediaState {
  readonly tasks = new TaskSource();
  readonly mediaTracks = new MediaTracks(this);
  readonly textTracks = new TextTracks(this);
  readonly frameCallbacks = new FrameCallbacks();
  readonly presentation: Presentation;
  readonly children: Children;
  readonly view: ElementView;
  readonly #watchers: ((change: ViewChange) => void)[] = [];

  /**
   * Counts the runs of the resource selection algorithm. An asynchronous step notes the count, and stops if it has
   * changed by the time it resumes.
   */
  generation = 0;
  resource: Resource | null = null;
  sourceSearch: SourceSearch | null = null;
  srcObject: object | null = null;
  currentSrc = '';
  error: MediaError | null = null;
  networkState = NETWORK_EMPTY;
  readyState = HAVE_NOTHING;
  /** A lower bound on the `preload` attribute. Calling `load()` or starting playback raises it. */
  minimumPreload: Preload = 'none';

  duration = Number.NaN;
  videoWidth = 0;
  videoHeight = 0;
  defaultStartPosition = 0;
  /** Null unless seeking. */
  seekTarget: number | null = null;
  /** The "official playback position", which stands still while a script runs. */
  officialPosition: number | null = null;

  paused = true;
  canAutoplay = true;
  /** Whether the browser's autoplay policy has ever allowed this element to play with sound. */
  maySound = false;
  showPoster = true;
  playPromises: PlayPromise[] = [];
  playbackTimer: ReturnType<typeof setTimeout> | undefined;
  lastTimeUpdate = 0;

  playbackRate = 1;
  defaultPlaybackRate = 1;
  preservesPitch = true;
  volume = 1;
  /** Null until a script sets `muted`, or the `muted` attribute is read. */
  muted: boolean | null = null;

  constructor(
    readonly element: AnyMediaElement,
    readonly kind: 'audio' | 'video',
  ) {
    this.presentation = new Presentation(this);
    this.children = new Children(this);
    const media = this;
    this.view = {
      element: element as unknown as HTMLMediaElement,
      textLayer: this.presentation.textLayer,
      controlsLayer: this.presentation.controlsLayer,
      get player() {
        return media.resource?.player ?? null;
      },
      get subtitleDelay() {
        return media.textTracks.delay;
      },
      set subtitleDelay(seconds) {
        media.textTracks.setDelay(seconds);
      },
      removeTextTrack: (track) => this.textTracks.removeScripted(track),
      watch: (onChange) => void this.#watchers.push(onChange),
    };
  }

  /** The "current playback position". */
  get position(): number {
    const { resource } = this;
    if (!resource || this.readyState === HAVE_NOTHING) return 0;
    return this.seekTarget ?? (resource.atEnd ? this.duration : resource.player.currentTime);
  }

  /** Whether the "direction of playback" is backwards. */
  get isBackwards(): boolean {
    return this.playbackRate < 0;
  }

  /** The rate at which the position moves. A negative one that the player turns out not to support holds it still. */
  get effectiveRate(): number {
    return this.isBackwards && !this.resource?.player.canPlayBackwards ? 0 : this.playbackRate;
  }

  /** Whether the position can go no further in the direction of playback. */
  get isAtLimit(): boolean {
    return this.isBackwards ? this.position <= 0 : !!this.resource?.atEnd;
  }

  get potentiallyPlaying(): boolean {
    return !this.paused && !this.error && !this.isAtLimit && this.readyState >= HAVE_FUTURE_DATA;
  }

  queueEvent(type: string): void {
    this.tasks.queue(() => fire(this.element, type));
  }

  /** Tells the view's watchers of a change. One that throws must not interrupt the algorithm that made the change. */
  notify(change: ViewChange): void {
    for (const watcher of this.#watchers) {
      try {
        watcher(change);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
