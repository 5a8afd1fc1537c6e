import type { Player } from '@anyvideo/core';
import type { DecoderReason, Media, MediaInfo } from '@anyvideo/wasm-decoder';

export type DecoderName = 'webcodecs' | 'wasm' | 'ffmpeg' | 'native';

/** The figures of `getStats()` that only the Player has. */
export interface PlayerStats {
  /** By track id. */
  work: Record<string, { reason?: DecoderReason; frames: number; seconds: number; workers: number } | undefined>;
  bytes?: number;
  retries?: number;
  reconnecting?: boolean;
}

/** What every Player here offers beyond the spec, for the features that the elements add. */
export interface MediaPlayer extends Player {
  /** Null before metadata, and where the browser does the demuxing. */
  readonly info: MediaInfo | null;
  /** What it plays, where that is open in our own demuxer. */
  readonly media?: Media;
  /** The decoder at work on each playing track, by track id. */
  readonly decoders: Readonly<Record<string, DecoderName>>;
  /** Undefined before metadata, and where the browser plays. */
  readonly stats?: PlayerStats;
  /** What shows the picture. */
  readonly picture: HTMLCanvasElement | HTMLVideoElement | null;
  /** Makes the sound this many seconds later than the picture. The browser's own element cannot. */
  setAudioDelay?(seconds: number): void;
  /** The node that carries the sound, by default after the volume. */
  audioOutput(tap?: 'before-volume'): AudioNode;
  /** The current picture at its display size. */
  snapshot(): Promise<ImageBitmap | null>;
  /**
   * The key frame at or before `time`, or with `exact` the frame on screen then, without disturbing playback. Null where
   * there is none, or a newer call came.
   */
  preview(time: number, exact?: boolean): Promise<ImageBitmap | null>;
  /** Video work stops while the page is hidden or the element is off screen, unless something else shows the picture. */
  keepVideoRunning(keep: boolean): void;
}
