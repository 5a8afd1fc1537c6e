// Turns planes into upright sRGB pixels on the processor: scaled, deinterlaced and tone-mapped.
import type { Picture, PlanarPixels } from '../types';
import { type Affine, chromaCosited, planesToRgb } from './color';
import { dolbyVisionConverter } from './dolby-vision';
import { orientation, type Plane, planesOf, type Size, unrotated } from './planes';
import { type Axis, Resampler } from './resample';
import { CURVE_LENGTH, DISPLAY_GAMMA, type ToneMap, toneMapOf } from './tone-map';

/** An `ImageData`, or its like where there is none. */
export interface RgbaImage extends Size {
  data: Uint8ClampedArray;
}

/**
 * Draws the picture in the middle of `image` at the size `drawn`, which may leave bars or be cut off. Of an interlaced
 * picture it shows the first field. A small `maxTaps` trades smoothness for speed when shrinking.
 */
export function paintRgba(
  picture: Picture,
  pixels: PlanarPixels,
  image: RgbaImage,
  drawn: Size = image,
  maxTaps = Infinity,
): void {
  const seen = { width: Math.min(drawn.width, image.width), height: Math.min(drawn.height, image.height) };
  const { width, height } = unrotated(picture, seen);
  const components = resamplers(picture, pixels, unrotated(picture, drawn), { width, height }, maxTaps);
  const alpha = components.length % 2 ? undefined : components.pop();
  const toRgb = planesToRgb(picture, pixels);
  const toneMap = toneMapOf(picture.color);
  const convertDolbyVision = picture.color.dolbyVision && dolbyVisionConverter(picture.color.dolbyVision);

  // A step along the picture's own rows or columns is a step across or down the image, in either direction.
  const [a, b, c, d] = orientation(picture);
  const [alongRow, alongColumn] = [4 * (a + b * image.width), 4 * (c + d * image.width)];
  const left = ((image.width - seen.width) >> 1) + (a + c < 0 ? seen.width - 1 : 0);
  const top = ((image.height - seen.height) >> 1) + (b + d < 0 ? seen.height - 1 : 0);
  const rgb = new Float32Array(3 * width);
  for (let line = 0; line < height; line++) {
    mix(
      components.map((component) => component.row(line)),
      toRgb,
      rgb,
    );
    convertDolbyVision?.(rgb);
    if (toneMap) toneMapRow(rgb, toneMap);
    writeRow(rgb, alpha?.row(line), image.data, 4 * (left + top * image.width) + line * alongColumn, alongRow);
  }
}

/** One for each component. The whole picture is scaled to `whole`, of which the middle `seen` is wanted. */
function resamplers(picture: Picture, pixels: PlanarPixels, whole: Size, seen: Size, maxTaps: number): Resampler[] {
  const planes = planesOf(picture, pixels);
  const cosited = chromaCosited(picture.color);
  const axis = (side: keyof Size, plane: Plane, shift: number, isCosited: boolean): Axis => {
    const step = picture[side] / 2 ** shift / whole[side];
    const start = ((whole[side] - seen[side]) / 2) * step + (isCosited ? (1 - 2 ** -shift) / 2 : 0);
    const spacing = side === 'height' && picture.scan !== 'progressive' && plane.height > 1 ? 2 : 1;
    const first = spacing > 1 && picture.scan === 'bottom-first' ? 1 : 0;
    return { outputs: seen[side], start, step, first, spacing, count: Math.ceil((plane[side] - first) / spacing) };
  };
  const resampler = (plane: Plane, component: number) => {
    const across = axis('width', plane, plane.shiftX, cosited[0]);
    const down = axis('height', plane, plane.shiftY, cosited[1]);
    return new Resampler(plane, component, pixels.bitDepth, across, down, maxTaps);
  };
  if (pixels.layout === 'rgba') return [0, 1, 2, 3].map((component) => resampler(planes[0] as Plane, component));
  return planes.map((plane) => resampler(plane, 0));
}

function mix(rows: Float32Array[], toRgb: Affine, rgb: Float32Array): void {
  const [first, second = first, third = first] = rows as [Float32Array, Float32Array?, Float32Array?];
  toRgb.forEach(([a = 0, b = 0, c = 0, offset = 0], channel) => {
    for (let x = 0; x < first.length; x++)
      rgb[3 * x + channel] = a * (first[x] as number) + b * (second[x] as number) + c * (third[x] as number) + offset;
  });
}

const clamp = (value: number) => Math.min(1, Math.max(0, value));

let signals: Float32Array | undefined;

function toneMapRow(rgb: Float32Array, { curve, gamut }: ToneMap): void {
  // Indexed by the square root of light, which is close enough to the display's gamma to need few entries.
  signals ??= Float32Array.from({ length: 1024 }, (_, index) => (index / 1023) ** (2 / DISPLAY_GAMMA));
  const light = (at: number) => {
    const place = clamp(rgb[at] as number) * (CURVE_LENGTH - 1);
    const below = Math.min(Math.floor(place), CURVE_LENGTH - 2);
    return (curve[below] as number) * (below + 1 - place) + (curve[below + 1] as number) * (place - below);
  };
  for (let at = 0; at < rgb.length; at += 3) {
    const red = light(at);
    const green = light(at + 1);
    const blue = light(at + 2);
    for (let channel = 0; channel < 3; channel++) {
      const k = 3 * channel;
      const mixed = (gamut[k] as number) * red + (gamut[k + 1] as number) * green + (gamut[k + 2] as number) * blue;
      rgb[at + channel] = signals[Math.round(1023 * Math.sqrt(clamp(mixed)))] as number;
    }
  }
}

function writeRow(
  rgb: Float32Array,
  alpha: Float32Array | undefined,
  out: Uint8ClampedArray,
  start: number,
  step: number,
): void {
  for (let x = 0, at = start; 3 * x < rgb.length; x++, at += step) {
    out[at] = 255 * (rgb[3 * x] as number);
    out[at + 1] = 255 * (rgb[3 * x + 1] as number);
    out[at + 2] = 255 * (rgb[3 * x + 2] as number);
    out[at + 3] = alpha ? 255 * (alpha[x] as number) : 255;
  }
}
