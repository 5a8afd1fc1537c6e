// What passes between the page and a decode worker.
import type { AudioChunk, DecoderChoice, DecoderReason, Picture } from '../types';
import type { ModuleName } from '../wasm/families';
import type { DecoderKind } from './decoder-slot';
import type { DecodeWork } from './work-meter';

export interface ReadRange {
  start: number;
  end: number;
  /** Begin with the key frame before `start`, not with the picture that is on screen at it. */
  fromKeyFrame?: boolean;
  /** Give only the pictures that are on screen at these times, which rise from `start`. */
  times?: number[];
  /** Give the sound's envelope in columns of this length, in place of the sound. */
  columnSeconds?: number;
  /** Only the picture at `start` is wanted. The decoder stays where it is, and the next such read may carry on. */
  isStill?: boolean;
  /** The sound is for playback, so the worker offers to send it to the audio thread as well: see `LineSender`. */
  offersLine?: boolean;
}

export interface ReadRequest extends ReadRange {
  decoder: DecoderChoice;
  /** It resumes a read in which WebCodecs failed. */
  followsFailure?: boolean;
  /** The pictures are for playback, so they are wanted in numbers only while the clock runs. */
  hasClock?: boolean;
}

/** What the page says of playback with each request. */
export interface Viewing {
  /** The playback position. Undefined when nothing is playing. */
  clock?: number;
  /** The size on the screen in device pixels, as a fraction of the display size. */
  scale?: number;
}

export interface DecodeSettings {
  /** Undefined sizes the count from the machine and the picture. */
  threads: number | undefined;
  lowLatency: boolean;
  /** The source can also give packets from before a read's first key frame, as a file can. */
  canRewind: boolean;
}

/** What the page does for a decode worker, which can neither find assets nor share compiled code by itself. */
export interface DecodeHost {
  module(name: ModuleName): Promise<WebAssembly.Module>;
  /** Starts a thread worker behind each port. */
  startThreads(ports: MessagePort[]): void;
  /** Has another decode worker serve a `HelperService` on the port. Gives its id, or undefined if none is to be had. */
  startHelper(port: MessagePort): number | undefined;
  endHelper(id: number): void;
  /** Whether a reader is waiting for the decoder, which a request that was only sent ahead does not show. */
  isAwaited(): boolean;
}

export interface DecodePorts {
  /** Serves the track's packets: see `servePackets`. */
  packets: MessagePort;
  /** Serves a DecodeHost. */
  host: MessagePort;
}

/**
 * The memory behind a picture's planes, which the page returns when the frame is closed: a pooled buffer, or the number
 * of a picture that the decoder holds in shared memory.
 */
export type BufferHandle = ArrayBuffer | number;

export type PictureMessage = Omit<Picture, 'close'> & { handle?: BufferHandle };

export interface Delivery<Item extends PictureMessage | AudioChunk = PictureMessage | AudioChunk> {
  item: Item;
  decoder: DecoderKind | undefined;
  reason: DecoderReason | undefined;
  /** What the decoder has done since the last delivery. */
  work: DecodeWork;
  /** How many pictures just before this one were decoded, but left out for being late. */
  dropped?: number;
  /** How many workers decode the track at present, if it is video. */
  workers?: number;
}
