// The seam between the element, which owns the state that the spec names, and whatever plays the media.

/** Ordered, disjoint [start, end] pairs, in seconds. */
export type Ranges = ReadonlyArray<readonly [start: number, end: number]>;

export type Preload = 'none' | 'metadata' | 'auto';

/** One load: a URL from `src` or `<source>`, or the value of `srcObject`. */
export interface PlayerRequest {
  source: { url: string; crossOrigin: 'anonymous' | 'use-credentials' | null } | { object: object };
  /** 'audio' for an audio element, which decodes no video. */
  kind: 'audio' | 'video';
  /** For its own attributes, such as `decoder`. A player must hold it no longer than it needs. */
  element: HTMLElement;
  /** The content box. A player puts one canvas or video in it, which the element sizes and gives its `object-fit`. */
  surface: HTMLElement;
}

export interface TrackDescription {
  id: string;
  kind: string;
  label: string;
  language: string;
  /** The track that the resource would play if nobody chose. */
  isDefault: boolean;
}

export interface PlayerMetadata {
  /** Infinity when unbounded. */
  duration: number;
  /** After pixel aspect and rotation; 0 without video. */
  videoWidth: number;
  videoHeight: number;
  audioTracks: TrackDescription[];
  videoTracks: TrackDescription[];
  /** The tracks inside the resource. Their cues arrive through `PlayerListener.cues` once selected. */
  textTracks: TrackDescription[];
}

export type PlayerTracks = Pick<PlayerMetadata, 'audioTracks' | 'videoTracks' | 'textTracks'>;

export interface TrackSelection {
  audio: string[];
  video: string | null;
  /** The resource's text tracks that are not disabled. */
  text: string[];
  /** Seconds by which subtitles are late, so their cues are needed for a position earlier by that much. Absent for 0. */
  subtitleDelay?: number;
}

/** How much can be played from the current position: the ready states from HAVE_METADATA up. */
export type Readiness = 'metadata' | 'current' | 'future' | 'enough';

export interface PlayerFailure {
  /** Before metadata the element treats every kind as a source that it cannot use. */
  kind: 'network' | 'decode' | 'unsupported';
  message: string;
}

/**
 * A player never calls its listener from inside one of its own methods, nor after `destroy()`. `metadata` comes
 * once, before everything but `network` and `failed`.
 */
export interface PlayerListener {
  metadata(metadata: PlayerMetadata): void;
  /** Tracks that have turned up since the metadata, as in a broadcast. The first of its type is turned on. */
  tracksAdded?(tracks: PlayerTracks): void;
  durationChanged(duration: number): void;
  resized(videoWidth: number, videoHeight: number): void;
  /** 'loading' repeats as bytes arrive; 'waiting' is a wanted request that yields none; 'idle' wants none for now. */
  network(state: 'loading' | 'waiting' | 'idle' | 'complete'): void;
  /** 'current' or better only once the picture for the position is on the surface. Drops during a seek. */
  readiness(readiness: Readiness): void;
  /** The newest seek has its picture; superseded seeks never report. Follows that position's `readiness`. */
  seeked(): void;
  /** Playback, or a seek, has reached the end; `currentTime` is now the duration. After a seek it follows `seeked`. */
  ended(): void;
  /** After `setLoop(true)`: playback has passed the end and gone on from 0. The element fires the events of a seek. */
  wrapped?(): void;
  framePresented(frame: { mediaTime: number; width: number; height: number; processingDuration?: number }): void;
  /** Cues of one of the resource's text tracks, each delivered once. */
  cues(trackId: string, cues: VTTCue[]): void;
  /** Final: the player has stopped, and keeps its last picture until destroyed. */
  failed(failure: PlayerFailure): void;
}

/**
 * Plays one resource. It starts paused at 0, fetches nothing until `setPreload` allows, and decodes nothing until
 * the first `selectTracks`.
 */
export interface Player {
  /** Live and cheap to read. During a seek it is the target; after a fast seek, where that landed. */
  readonly currentTime: number;
  readonly buffered: Ranges;
  readonly seekable: Ranges;
  readonly quality: { totalFrames: number; droppedFrames: number };
  /**
   * Whether `setRate` takes a negative rate, once there is metadata. Playing backwards, the player stops at 0 and
   * reports no end.
   */
  readonly canPlayBackwards?: boolean;
  /** How much to fetch ahead while paused. The element raises it to 'auto' for autoplay and `play()`. */
  setPreload(preload: Preload): void;
  /** Called inside the user's gesture where there is one. The player stops its clock by itself while buffering. */
  setPlaying(playing: boolean): void;
  setRate(rate: number, preservesPitch: boolean): void;
  /** Lets the player go on from 0 at the end, and report `wrapped`. If it reports `ended` instead, the element seeks. */
  setLoop?(loop: boolean): void;
  /** 0 when muted. */
  setVolume(volume: number): void;
  /** Keeps the position, and a seek that is under way. */
  selectTracks(selection: TrackSelection): void;
  /** Supersedes an earlier seek. A fast seek may land on a key frame at or before `time`. */
  seek(time: number, options: { fast: boolean }): void;
  /** Releases every worker, request and picture, and empties the surface. */
  destroy(): void;
}
