// What passes between a SourceBuffer on the page and its frames in the worker.
import type { ErrorCode } from '@anyvideo/runtime';
import type { Ranges } from '@anyvideo/wasm-decoder';
import type { StreamTrack } from '../parsers/parser';

export type ByteStreamFormat = 'mp4' | 'webm' | 'mpegts' | 'mp3' | 'aac';

/** These formats have no timestamps of their own. */
export const generatesTimestamps = (format: ByteStreamFormat): boolean => format === 'mp3' || format === 'aac';

export type AppendWindow = [start: number, end: number];

/** A stream that begins within this many seconds of 0 plays from 0. */
export const START_ALLOWANCE = 1;

/** Timestamps are sums of doubles, so those that should be equal differ by up to this much. */
export const ROUNDING = 1e-6;

/** A stretch of all tracks, from one key frame to another, that can be evicted on its own. */
export interface Chunk {
  start: number;
  end: number;
  bytes: number;
}

/** The worker's answer to each command: everything that a SourceBuffer must be able to tell synchronously. */
export interface BufferState {
  /** The tracks of the first initialization segment; empty before it. */
  tracks: StreamTrack[];
  initialDuration: number;
  /** The buffered ranges of each of `tracks`. */
  ranges: Ranges[];
  /** Gaps up to this many seconds count as buffered. */
  gapTolerance: number;
  /** The presentation time of the last frame. */
  latestTime: number;
  /** The spec's group end timestamp: where the frames that were appended last end. */
  groupEnd: number;
  timestampOffset: number;
  inMediaSegment: boolean;
  /** What counts against the quota: the frames, and the input that has not become frames yet. */
  bytes: number;
  chunks: Chunk[];
  /** A decoder was told that its track had ended, and this command has added frames after that end. */
  hasOutrunDecoder: boolean;
  error?: { code: ErrorCode; message: string };
}

export const EMPTY_STATE: BufferState = {
  tracks: [],
  initialDuration: Number.NaN,
  ranges: [],
  gapTolerance: 0,
  latestTime: 0,
  groupEnd: 0,
  timestampOffset: 0,
  inMediaSegment: false,
  bytes: 0,
  chunks: [],
  hasOutrunDecoder: false,
};

export type BufferCommand =
  | { type: 'append'; bytes: Uint8Array; window: AppendWindow; evict: Ranges }
  | { type: 'remove'; start: number; end: number }
  | { type: 'mode'; mode: AppendMode }
  | { type: 'offset'; offset: number }
  /** Resets the parser, and with a format replaces it. */
  | { type: 'reset'; format?: ByteStreamFormat }
  | { type: 'ended'; isEnded: boolean };
