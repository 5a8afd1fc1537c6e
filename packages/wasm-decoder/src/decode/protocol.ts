// What passes between the page and a decode worker.
import type { AudioChunk, DecoderChoice, Picture } from '../types';
import type { ModuleName } from '../wasm/families';
import type { DecoderKind } from './decoder-slot';

export interface ReadRange {
  start: number;
  end: number;
  /** Begin with the key frame before `start`, not with the picture that is on screen at it. */
  fromKeyFrame?: boolean;
}

export interface ReadRequest extends ReadRange {
  decoder: DecoderChoice;
}

export interface DecodeSettings {
  /** Undefined sizes the count from the machine and the picture. */
  threads: number | undefined;
  lowLatency: boolean;
  /** Packets before those of a read can be asked for too, as in a file. */
  canRewind: boolean;
}

/** What the page does for a decode worker, which can neither find assets nor share compiled code by itself. */
export interface DecodeHost {
  module(name: ModuleName): Promise<WebAssembly.Module>;
  /** Starts a thread worker behind each port. */
  startThreads(ports: MessagePort[]): void;
}

/** Names the memory of a picture's planes: a pooled buffer, or a frame that the decoder holds in shared memory. */
export type Loan = ArrayBuffer | number;

export type PictureMessage = Omit<Picture, 'close'> & { loan?: Loan };

export interface Delivery<Item extends PictureMessage | AudioChunk = PictureMessage | AudioChunk> {
  item: Item;
  decoder: DecoderKind | undefined;
}
