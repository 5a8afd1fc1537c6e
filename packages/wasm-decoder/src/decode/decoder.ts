// What a decode worker asks of a decoder, be it WebCodecs or WebAssembly.
import type { AudioChunk, ColorInfo, Packet, Picture, PlanarPixels } from '../types';

/** A picture as its decoder knows it, before the container's crop, aspect and rotation. */
export interface RawPicture {
  /** The `time` of the packet that it came from. */
  time: number;
  /** 0 when unknown. */
  duration: number;
  width: number;
  height: number;
  /** 0 when the bitstream states none. */
  pixelAspect: number;
  color: ColorInfo;
  scan: Picture['scan'];
  /** Where the bitstream states one. */
  orientation?: Pick<Picture, 'rotation' | 'mirrored'>;
  /** Planes lie in the decoder's own memory, where they stay unchanged until `release()`. */
  pixels: PlanarPixels | VideoFrame;
  /** Set where the planes have been copied out of the decoder. Whoever takes this buffer does not call `release()`. */
  buffer?: ArrayBuffer;
  /** The size that was decoded, where the picture has been scaled down since. */
  fullSize?: { width: number; height: number };
  release(): void;
}

export interface Decoder<Output> {
  /**
   * Takes one packet and gives what has come out since the last call, which may be nothing. It applies neither
   * `discard` nor the trims, and drops no priming samples itself. A damaged packet gives nothing; it throws only when
   * the decoder is of no more use.
   */
  decode(packet: Packet): Output[] | Promise<Output[]>;
  /** Gives all that is held back, after which the decoder takes a key frame from anywhere in the stream. */
  drain(): Output[] | Promise<Output[]>;
  /** As `drain`, but drops it all. */
  reset(): void;
  close(): void;
  /** For a decoder that works in the background: resolves when `take` has something to give, or will throw. */
  ready?(): Promise<void>;
  take?(): Output[];
  /** It has failed, or the browser has taken it away. */
  readonly lost?: boolean;
  /** The browser has taken it away, as it does with idle ones and in background tabs. */
  readonly wasReclaimed?: boolean;
}

export interface PictureDecoder extends Decoder<RawPicture> {
  /** While set, frames that no other refers to are not decoded, where the decoder can tell. */
  skipNonReference: boolean;
  /** The codec never reorders pictures, so decode order is display order. */
  readonly keepsOrder?: boolean;
}

export type SoundDecoder = Decoder<AudioChunk>;
