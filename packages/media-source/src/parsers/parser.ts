// What every byte-stream parser yields. Its output never depends on where the stream is cut into appends.
import type { AudioTrackInfo, CodecConfig, VideoTrackInfo } from '@anyvideo/wasm-decoder';

/** A track's `id` is the byte stream's own. */
export type StreamTrack = AudioTrackInfo | VideoTrackInfo;

export interface InitSegment {
  tracks: StreamTrack[];
  /** Infinity when the segment states none. */
  duration: number;
}

export interface CodedFrame {
  trackId: number;
  config: CodecConfig;
  data: Uint8Array;
  time: number;
  decodeTime: number;
  duration: number;
  /** The stream states no duration, and no frame followed to tell it. */
  durationIsGuess?: boolean;
  /** The frame is known to follow the track's last one, so a jump in decode time is no discontinuity. */
  continues?: boolean;
  key: boolean;
  /** Seconds of decoded sound that lie before `time`, and after `time + duration`. */
  trimStart?: number;
  trimEnd?: number;
  alpha?: Uint8Array;
}

export interface ParserSink {
  initSegment(segment: InitSegment): void;
  frame(frame: CodedFrame): void;
}

export interface SegmentParser {
  readonly inMediaSegment: boolean;
  /** Input that has not yet become frames. */
  readonly pendingBytes: number;
  /** Keeps `bytes`, which must not change afterwards. Frames own their data. */
  append(bytes: Uint8Array): void;
  /** Yields the frames that wait for their successor, when none is to come. */
  flush(): void;
  /** Drops all pending input, and keeps the last initialization segment. */
  reset(): void;
}
