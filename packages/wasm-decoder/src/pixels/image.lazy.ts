// Makes images of decoded frames. It needs neither a GPU nor a DOM, so it also serves workers and Node.
import type { Picture, PlanarPixels } from '../types';
import type { ImageOptions } from './image-options';
import { isPlanar, type Size } from './planes';
import { readVideoFrame } from './read-video-frame';
import { paintRgba } from './rgba';

const MAX_SIDE = 16384;

/** The size of the image, and the size at which the picture is drawn in it. */
function layOut({ displayWidth, displayHeight }: Picture, options: ImageOptions): { image: Size; drawn: Size } {
  const { width, height, fit = 'contain' } = options;
  for (const side of [width, height])
    if (side !== undefined && !(side >= 1 && side <= MAX_SIDE))
      throw new RangeError(`A side of an image must be from 1 to ${MAX_SIDE} pixels, not ${side}.`);
  if (!['contain', 'cover', 'fill'].includes(fit)) throw new TypeError('fit must be "contain", "cover" or "fill".');

  const scales = [width && width / displayWidth, height && height / displayHeight].filter(
    (scale) => scale !== undefined,
  );
  const scale = scales.length ? (fit === 'cover' ? Math.max : Math.min)(...scales) : 1;
  const whole = (length: number) => Math.max(1, Math.round(length));
  const drawn = { width: whole(displayWidth * scale), height: whole(displayHeight * scale) };
  const image = { width: whole(width ?? drawn.width), height: whole(height ?? drawn.height) };
  return { image, drawn: fit === 'fill' ? image : drawn };
}

/** Node has no ImageData, and gets a plain object with the same members. */
function createImage({ width, height }: Size): ImageData {
  if (globalThis.ImageData) return new ImageData(width, height);
  return { width, height, data: new Uint8ClampedArray(4 * width * height), colorSpace: 'srgb' };
}

export async function toImageData(picture: Picture, options: ImageOptions): Promise<ImageData> {
  const { image: size, drawn } = layOut(picture, options);
  const paint = (described: Picture, pixels: PlanarPixels) => {
    const image = createImage(size);
    paintRgba(described, pixels, image, drawn);
    return image;
  };
  if (isPlanar(picture.pixels)) return paint(picture, picture.pixels);
  const pixels = await readVideoFrame(picture.pixels, picture.color.matrix);
  // The browser has already tone-mapped what it gave as RGB.
  return paint(pixels.layout === 'rgba' ? { ...picture, color: { ...picture.color, transfer: 2 } } : picture, pixels);
}
