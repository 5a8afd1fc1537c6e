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

/** What belongs to one attempt at one resource, and goes when that is given up. */
export interface Resource {
  readonly player: Player;
  readonly network: NetworkMonitor;
  /** Null for a `srcObject`. */
  readonly url: string | null;
  /** A `srcObject` or blob: URL, which has no download to spare, to stall or to wait for. */
  readonly isLocal: boolean;
  /** Called if the resource fails before it has metadata. */
  readonly onUnusable: (message: string) => void;
  /** What the player was last told. */
  preload?: Preload;
  playing: boolean;
  /** The ready state that the player's data allows. */
  readiness: number;
  hasLoadedData: boolean;
  /** Text tracks may hold back only the start. */
  hasBeenPlayable: boolean;
  /** At the end, whatever `loop` says. */
  atEnd: boolean;
  /** Where a `#t=start,end` fragment stops playback. */
  fragmentEnd: number;
  played: Ranges;
  /** Since this position there has been no seek. */
  playedFrom: number;
}

export class MediaState {
  readonly tasks = new TaskSource();
  readonly mediaTracks = new MediaTracks(this);
  readonly textTracks = new TextTracks(this);
  readonly frameCallbacks = new FrameCallbacks();
  readonly presentation: Presentation;
  readonly children: Children;
  readonly view: ElementView;
  readonly #watchers: ((change: ViewChange) => void)[] = [];

  /** Counts the runs of the resource selection algorithm. Steps that were waiting under an older count are void. */
  generation = 0;
  resource: Resource | null = null;
  sourceSearch: SourceSearch | null = null;
  srcObject: object | null = null;
  currentSrc = '';
  error: MediaError | null = null;
  networkState = NETWORK_EMPTY;
  readyState = HAVE_NOTHING;
  /** The least that is fetched, whatever `preload` says: raised by `load()` and by playing. */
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
  /** The browser has once allowed this element to make sound. */
  maySound = false;
  showPoster = true;
  playPromises: PlayPromise[] = [];
  playbackTimer: ReturnType<typeof setTimeout> | undefined;
  lastTimeUpdate = 0;

  playbackRate = 1;
  defaultPlaybackRate = 1;
  preservesPitch = true;
  volume = 1;
  /** Null until a script or the attribute has decided. */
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
      watch: (onChange) => void this.#watchers.push(onChange),
    };
  }

  /** The "current playback position". */
  get position(): number {
    const { resource } = this;
    if (!resource || this.readyState === HAVE_NOTHING) return 0;
    return this.seekTarget ?? (resource.atEnd ? this.duration : resource.player.currentTime);
  }

  get potentiallyPlaying(): boolean {
    return !this.paused && !this.error && !this.resource?.atEnd && this.readyState >= HAVE_FUTURE_DATA;
  }

  queueEvent(type: string): void {
    this.tasks.queue(() => fire(this.element, type));
  }

  /** A watcher that throws must not break the algorithm that told it. */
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
