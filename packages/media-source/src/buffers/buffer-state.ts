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

/** All that the page must be able to answer at once, as of the last operation. */
export interface BufferState {
  /** Of the first initialization segment; empty before it. */
  tracks: StreamTrack[];
  initialDuration: number;
  /** For each of `tracks`. */
  ranges: Ranges[];
  gapTolerance: number;
  /** The presentation time of the last frame. */
  latestTime: number;
  groupEnd: number;
  timestampOffset: number;
  inMediaSegment: boolean;
  /** Of frames and of input that has not become frames yet. */
  bytes: number;
  chunks: Chunk[];
  /** A decoder was told of an end that this operation has moved on. */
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
