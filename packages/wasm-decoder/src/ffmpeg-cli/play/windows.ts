import type { Packet } from '../../types';

/** One run of ffmpeg over a stretch of a track. Its last filter logs a timestamp for each chunk that it writes. */
export interface Window {
  /** Where to seek, on the media timeline; 0 or less reads from the beginning. */
  seek: number;
  outputArgs: string[];
  /** Starting any earlier could not bring anything more. */
  isWidest: boolean;
  /** Whether a window whose first chunk has this timestamp leaves nothing out. */
  joins(stamp: number): boolean;
  /** What of a chunk is new, if anything. */
  take(chunk: Uint8Array<ArrayBuffer>, stamp: number): Packet | undefined;
}

/** Cuts one track into windows that fit together. */
export interface Windows {
  readonly chunkBytes: number;
  /** The most chunks that one window may hold. */
  readonly maxChunks: number;
  /** A window that gives nothing with this much backoff is past the end of the track. */
  readonly maxBlindBackoff: number;
  /** The window that follows on what was taken, seeking `backoff` seconds earlier than should be needed. */
  next(backoff: number): Window;
}

export const WINDOW_BYTES = 48 * 2 ** 20;
