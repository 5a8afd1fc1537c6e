import type { OutputPacket } from '../job';
import type { Patch } from '../options';

export interface WriterOptions {
  /** How much of the output is kept back at first, so that a file no larger can be finished as if on a disk. */
  heldBytes?: number;
  onPatch?(patch: Patch): void;
}

/** Makes a container of packets. */
export interface Writer {
  /** Uses the packet's data up. */
  write(track: number, packet: OutputPacket): void;
  /** The bytes that are ready to be sent, if they are worth sending. */
  take(): Iterable<Uint8Array<ArrayBuffer>>;
  /** The rest of the bytes. */
  finish(): Iterable<Uint8Array<ArrayBuffer>>;
}
