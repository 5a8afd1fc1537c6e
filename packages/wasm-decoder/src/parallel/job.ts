// One call of a decoder. It is the same whether the track's own worker makes it, or a helper.
import type { RawPicture } from '../decode/decoder';
import type { PictureBuffers } from '../decode/picture-buffers';
import type { WasmPicture } from '../decode/wasm-picture';
import type { WasmPictureDecoder } from '../decode/wasm-picture-decoder';
import type { Packet, PlanarPixels } from '../types';

/** The time given to a packet that two decoders decode, in the one whose picture is not wanted. */
export const DUPLICATE = -1e9;

export interface Job {
  /** Without one, the decoder is drained. */
  packet?: Packet;
  /** The decoder first forgets what it has been given. */
  resets?: boolean;
  skipNonReference?: boolean;
  /** How many times to halve the width and height of the pictures. */
  halvings?: number;
}

export type JobDecoder = Pick<WasmPictureDecoder, 'decode' | 'drain' | 'reset' | 'skipNonReference'>;

/** A picture that has left its decoder's memory, and can be sent to another worker. */
export type LoosePicture = Omit<RawPicture, 'release'> & { pixels: PlanarPixels; buffer: ArrayBuffer };

export function perform(decoder: JobDecoder, { packet, resets, skipNonReference = false }: Job): WasmPicture[] {
  if (resets) decoder.reset();
  decoder.skipNonReference = skipNonReference;
  const pictures = packet ? decoder.decode(packet) : decoder.drain();
  for (const picture of pictures) if (picture.time === DUPLICATE) picture.release();
  return pictures.filter(({ time }) => time !== DUPLICATE);
}

/** Releases the picture, and gives a copy. Halving would mix the fields of an interlaced one, so that keeps its size. */
export function copyOut(picture: WasmPicture, buffers: PictureBuffers, halvings = 0): LoosePicture {
  let scaled = picture;
  for (let left = picture.scan === 'progressive' ? halvings : 0; left > 0; left--) {
    const half = scaled.halve?.();
    if (!half) break;
    scaled.release();
    scaled = half;
  }
  const { release, halve, ...traits } = picture;
  const fullSize = scaled === picture ? undefined : { width: picture.width, height: picture.height };
  const copy = { ...traits, width: scaled.width, height: scaled.height, fullSize, ...buffers.copy(scaled.pixels) };
  scaled.release();
  return copy;
}
