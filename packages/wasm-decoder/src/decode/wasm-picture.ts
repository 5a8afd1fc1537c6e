// Reads the Description of native/picture/picture.c.
import type { PlanarPixels, Plane } from '../types';
import type { RawPicture } from './decoder';

export interface WasmPicture extends RawPicture {
  pixels: PlanarPixels;
}

const SCANS = ['progressive', 'top-first', 'bottom-first'] as const;
const LAYOUTS = ['yuv', 'gbr', 'gray'] as const;
const MAX_PLANES = 4;

/** A plain memory detaches its views when it grows, so the view is made when it is asked for. */
const planeAt = (memory: WebAssembly.Memory, address: number, stride: number, size: number): Plane => ({
  stride,
  get data() {
    return new Uint8Array(memory.buffer, address, size);
  },
});

/** `free` is called once, with the AVFrame that holds the pixels. `time` is NaN where the decoder gave none. */
export function readPicture(memory: WebAssembly.Memory, address: number, free: (frame: number) => void): WasmPicture {
  const fields = new Float64Array(memory.buffer, address).values();
  const next = () => fields.next().value as number;
  let frame = next();
  return {
    time: next(),
    duration: next(),
    width: next(),
    height: next(),
    pixelAspect: next(),
    color: { matrix: next(), primaries: next(), transfer: next(), fullRange: next() !== 0 },
    scan: SCANS[next() as 0 | 1 | 2],
    pixels: {
      layout: LAYOUTS[next() as 0 | 1 | 2],
      bitDepth: next(),
      chromaShiftX: next(),
      chromaShiftY: next(),
      planes: Array.from({ length: MAX_PLANES }, () => planeAt(memory, next(), next(), next())).filter(
        ({ stride }) => stride > 0,
      ),
    },
    release() {
      if (frame) free(frame);
      frame = 0;
    },
  };
}

/** Makes the luma of `alpha` the alpha plane of `picture`, where the two fit. Takes ownership of both. */
export function withAlpha(picture: WasmPicture, alpha: WasmPicture): WasmPicture {
  const { pixels } = picture;
  const fits =
    alpha.width === picture.width && alpha.height === picture.height && alpha.pixels.bitDepth === pixels.bitDepth;
  return {
    ...picture,
    pixels: fits ? { ...pixels, planes: [...pixels.planes, ...alpha.pixels.planes.slice(0, 1)] } : pixels,
    release() {
      picture.release();
      alpha.release();
    },
  };
}
