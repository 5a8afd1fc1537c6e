// What callers pass to this package, and what they get back. Times are seconds on the source's timeline.
import type { FeedOptions, OpenMediaOptions, TrackInfo } from '@anyvideo/wasm-decoder';

/** 'fmp4' is fragmented MP4. 'matroska' and 'mpegts' are other names for 'mkv' and 'ts'. */
export type ConvertFormat =
  'mp4' | 'fmp4' | 'webm' | 'mkv' | 'matroska' | 'ts' | 'mpegts' | 'm4a' | 'ogg' | 'flac' | 'wav' | 'mp3' | 'gif';

/** What can be chosen for both video and sound. */
export interface TrackOptions {
  /** An id from `info.tracks`; the default track by default. */
  track?: number;
  /** FFmpeg's name, such as 'h264', 'vp9', 'aac' or 'opus'. A track that has this codec already is copied. */
  codec?: string;
  /** Bits a second. Giving it has the track encoded. */
  bitRate?: number;
  /** True copies the track even where browsers will not play it, or fails. False always encodes it. */
  copy?: boolean;
}

export interface VideoOptions extends TrackOptions {
  /** In pixels. One side alone keeps the aspect ratio. */
  width?: number;
  height?: number;
  /** The most frames a second. */
  frameRate?: number;
}

export interface AudioOptions extends TrackOptions {
  channels?: number;
  sampleRate?: number;
}

/** Which tracks are wanted, and as what. A number is short for `{ track }`, and false leaves the track out. */
export interface TrackChoices {
  video?: VideoOptions | number | boolean;
  audio?: AudioOptions | number | boolean;
}

/** Bytes that replace some that the stream gave earlier. */
export interface Patch {
  position: number;
  data: Uint8Array;
}

export interface ConvertOptions extends TrackChoices, Omit<OpenMediaOptions, 'onProgress'> {
  /** 'mp4' by default, and 'fmp4' for a live feed without an `end`. */
  format?: ConvertFormat;
  /** 0 by default. */
  start?: number;
  /** Exclusive; the end of the media by default. */
  end?: number;
  /**
   * 'exact', the default, plays just the range, but an MP4 may hide more behind an edit list. 'clean' holds nothing from
   * outside the range. 'key-frames' widens the range to what can be copied.
   */
  trim?: 'exact' | 'clean' | 'key-frames';
  /** The ids of the subtitle tracks to carry over, or true for all that the format can hold. None by default. */
  subtitles?: number[] | boolean;
  /** Told of a fraction that only ever rises, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** For a destination that can be written at any position. Apply each patch once the stream has ended. */
  onPatch?: (patch: Patch) => void;
  /** Ends the output early, as a whole file, whereas `signal` makes the stream fail. */
  stop?: AbortSignal;
}

/** The part of a media element that a recording follows. */
export interface Recorded extends EventTarget {
  readonly currentTime: number;
  readonly seeking: boolean;
  readonly audioTracks: Iterable<{ id: string; enabled: boolean }>;
  readonly videoTracks: Iterable<{ id: string; selected: boolean }>;
}

/** What can be chosen for a recording, which begins at the playhead. */
export type RecordOptions = Pick<ConvertOptions, 'format' | 'video' | 'audio' | 'subtitles' | 'stop' | 'signal'>;

export type ClipFormat = 'mp4' | 'webm';

export interface ClipOptions extends Omit<FeedOptions, 'onProgress'> {
  /** Seconds; 0 by default. */
  start?: number;
  /** Seconds; the end of the media by default, and at most. */
  end?: number;
  /** 'mp4' by default. */
  format?: ClipFormat;
  /** Told of a fraction that only ever rises, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface SegmentOptions extends TrackChoices {
  /** Fragmented MP4, the default, or WebM. */
  format?: 'mp4' | 'webm';
  /** Whether the consumer takes a MIME type with one codec, as `MediaSource.isTypeSupported` tells. */
  accepts(mimeType: string): boolean;
  /** Ends the planning. Each read has a signal of its own. */
  signal?: AbortSignal;
}

/** How one track gets into the output. */
export interface TrackRoute {
  /** The source's track. */
  readonly track: TrackInfo;
  readonly route: 'copy' | 'encode';
  /** FFmpeg's name for the output's codec. */
  readonly codec: string;
  /** The same as RFC 6381 writes it, such as 'avc1.64001f'. */
  readonly codecString: string;
}

export interface SegmentRange {
  /** The output begins at or before this: a copied video at the key frame before it, and its sound with it. */
  start?: number;
  end?: number;
  /** Makes the stream fail with the signal's reason. Cancelling the stream frees as much. */
  signal?: AbortSignal;
}

/** A way to feed one SourceBuffer from an open Media, which holds for every position. */
export interface SegmentPlan {
  /** With its codecs, for `addSourceBuffer()`. */
  readonly mimeType: string;
  readonly tracks: readonly TrackRoute[];
  /**
   * An initialization segment and then media segments, with the source's own timestamps. Nothing is done ahead of the
   * reader. Any number of reads may follow one another or overlap.
   */
  read(range?: SegmentRange): ReadableStream<Uint8Array<ArrayBuffer>>;
}
