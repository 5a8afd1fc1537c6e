import type { Picture, PlanarPixels } from '../types';

export interface Size {
  width: number;
  height: number;
}

export const isPlanar = (pixels: Picture['pixels']): pixels is PlanarPixels => 'planes' in pixels;

/** A size on the screen, along the axes of the picture's pixels. */
export const unrotated = ({ rotation }: Picture, { width, height }: Size): Size =>
  rotation % 180 ? { width: height, height: width } : { width, height };

/** Takes the picture's axes to the screen's, both about their centres and with y down: the a, b, c, d of a DOMMatrix. */
export function orientation({ rotation, mirrored }: Picture): [number, number, number, number] {
  const cos = Math.round(Math.cos((rotation * Math.PI) / 180));
  const sin = Math.round(Math.sin((rotation * Math.PI) / 180));
  const flip = mirrored ? -1 : 1;
  return [flip * cos, flip * sin, -sin, cos];
}

export interface Plane extends Size {
  data: Uint8Array;
  stride: number;
  /** Log2 of its subsampling. */
  shiftX: number;
  shiftY: number;
  bytesPerPixel: number;
}

/** The planes with their own sizes. Throws if one does not hold what the picture claims. */
export function planesOf(picture: Picture, pixels: PlanarPixels): Plane[] {
  const { layout, bitDepth } = pixels;
  const bytesPerPixel = (layout === 'rgba' ? 4 : 1) * (bitDepth > 8 ? 2 : 1);
  if (pixels.planes.length < (layout === 'yuv' || layout === 'gbr' ? 3 : 1))
    throw new RangeError(`A ${layout} picture cannot have ${pixels.planes.length} planes`);
  return pixels.planes.map(({ data, stride }, index) => {
    const chroma = layout === 'yuv' && (index === 1 || index === 2);
    const [shiftX, shiftY] = chroma ? [pixels.chromaShiftX, pixels.chromaShiftY] : [0, 0];
    const width = Math.ceil(picture.width / 2 ** shiftX);
    const height = Math.ceil(picture.height / 2 ** shiftY);
    const row = width * bytesPerPixel;
    if (stride < row || stride % bytesPerPixel || data.length < stride * (height - 1) + row)
      throw new RangeError(`Plane ${index} (${data.length} bytes, stride ${stride}) does not hold ${width}x${height}`);
    return { data, stride, width, height, shiftX, shiftY, bytesPerPixel };
  });
}

/** Whether the last plane is alpha. */
export const hasAlphaPlane = ({ planes }: PlanarPixels): boolean => planes.length % 2 === 0;
