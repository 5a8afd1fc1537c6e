// What the toolkit's members of `Media` take and give, and what they need of it in return.
import type { DecodedFrame } from '../decode/decoded-frame';
import type { ReadRange } from '../decode/protocol';
import type { Feed } from '../feed';
import type { AudioChunk, AudioTrackInfo, VideoTrackInfo } from '../types';

/** One compressed frame, as the container holds it. Times are seconds. */
export interface MediaPacket {
  data: Uint8Array;
  /** When it is shown. It is negative for what only primes a decoder. */
  time: number;
  /** 0 when unknown. */
  duration: number;
  /** Decoding can begin here. */
  isKey: boolean;
}

/** The lowest and the highest sample of any channel, for each of a waveform's columns. */
export interface Peaks {
  min: Float32Array;
  max: Float32Array;
}

/** The inside of a `Media`, for one call of the toolkit. Its reads end when the call's `signal` is aborted. */
export interface MediaAccess {
  feed: Feed;
  /** Aborted when the caller cancels, or the media is closed. */
  signal: AbortSignal;
  read(track: VideoTrackInfo, range: ReadRange, signal: AbortSignal): AsyncGenerator<DecodedFrame, void>;
  read(track: AudioTrackInfo, range: ReadRange, signal: AbortSignal): AsyncGenerator<AudioChunk, void>;
}
