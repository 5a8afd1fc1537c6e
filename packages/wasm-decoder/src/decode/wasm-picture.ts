// Reads the Description of native/picture/picture.c.
import type { ColorInfo, PlanarPixels, Plane } from '../types';
import type { RawPicture } from './decoder';

export interface WasmPicture extends RawPicture {
  pixels: PlanarPixels;
  /** Another picture, of half the width and height. Undefined where there is no memory for it. */
  halve?(): WasmPicture | undefined;
}

const SCANS = ['progressive', 'top-first', 'bottom-first'] as const;
const LAYOUTS = ['yuv', 'gbr', 'gray'] as const;
const MAX_PLANES = 4;
const MAX_PIECES = 8;
const PQ_IN_BT2020 = { primaries: 9, transfer: 16 };

/** Reads the DolbyVision of native/picture/dolby_vision.c, if there is one. */
function readDolbyVision(memory: WebAssembly.Memory, address: number): Partial<ColorInfo> | undefined {
  if (!address) return;
  const fields = new Float32Array(memory.buffer, address).values();
  const next = () => fields.next().value as number;
  const list = <Item>(length: number, read: () => Item) => Array.from({ length }, read);
  const piece = () => ({ from: next(), to: next(), constant: next(), gains: list(21, next) });
  const curve = () => {
    const count = next();
    return list(MAX_PIECES, piece).slice(0, count);
  };
  const dolbyVision = {
    offset: list(3, next),
    toNonlinear: list(9, next),
    toLms: list(9, next),
    curves: list(3, curve),
  };
  return { ...PQ_IN_BT2020, dolbyVision };
}

/** A plain memory detaches its views when it grows, so the view is made when it is asked for. */
class PlaneInMemory implements Plane {
  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly address: number,
    readonly stride: number,
    private readonly size: number,
  ) {}

  get data(): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.address, this.size);
  }
}

/** What can be done with the AVFrame that holds a picture's pixels. */
export interface FrameCalls {
  free(frame: number): void;
  /** Gives the address of the new picture's description, or 0. */
  halve(frame: number): number;
}

/** Undefined for the address 0. `time` is NaN where the decoder gave none. */
export function readPicture(memory: WebAssembly.Memory, address: number, calls: FrameCalls): WasmPicture | undefined {
  if (!address) return;
  const fields = new Float64Array(memory.buffer, address);
  let at = 0;
  const next = () => fields[at++] as number;
  const readPlanes = () => {
    const planes: Plane[] = [];
    // The planes that a picture lacks have the address 0.
    while (planes.length < MAX_PLANES && fields[at]) planes.push(new PlaneInMemory(memory, next(), next(), next()));
    return planes;
  };
  let frame = next();
  return {
    time: next(),
    duration: next(),
    width: next(),
    height: next(),
    pixelAspect: next(),
    color: {
      matrix: next(),
      primaries: next(),
      transfer: next(),
      fullRange: next() !== 0,
      ...readDolbyVision(memory, next()),
    },
    scan: SCANS[next() as 0 | 1 | 2],
    pixels: {
      layout: LAYOUTS[next() as 0 | 1 | 2],
      bitDepth: next(),
      chromaShiftX: next(),
      chromaShiftY: next(),
      planes: readPlanes(),
    },
    halve: () => readPicture(memory, calls.halve(frame), calls),
    release() {
      if (frame) calls.free(frame);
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
    halve: undefined,
    pixels: fits ? { ...pixels, planes: [...pixels.planes, ...alpha.pixels.planes.slice(0, 1)] } : pixels,
    release() {
      picture.release();
      alpha.release();
    },
  };
}
