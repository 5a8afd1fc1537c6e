import type { Picture, PlanarPixels } from '../types';
import { type Affine, planesToRgb } from './color';
import { hasAlphaPlane, isPlanar, orientation, type Plane, planesOf, type Size, unrotated } from './geometry';
import { CURVE_LENGTH, DISPLAY_GAMMA, type ToneMap, toneMapOf } from './tone-map';

/** Converting more pixels than this in one go would make a long task. */
const MAX_PIXELS = 1280 * 720;

/** Draws with a 2D canvas alone: without WebGL2, and for pictures that are too large for a texture. */
export class CpuPainter {
  readonly #scratch = document.createElement('canvas');
  #image: ImageData | undefined;

  /** Covers the target's canvas with the picture. */
  paint(picture: Picture, target: CanvasRenderingContext2D): void {
    const { pixels } = picture;
    const { canvas } = target;
    const { width, height } = unrotated(picture, canvas);
    const source = isPlanar(pixels) ? this.#convert(picture, pixels, { width, height }) : pixels;
    target.globalCompositeOperation = 'copy';
    target.imageSmoothingQuality = 'medium';
    target.setTransform(...orientation(picture), canvas.width / 2, canvas.height / 2);
    target.drawImage(source, -width / 2, -height / 2, width, height);
    target.resetTransform();
  }

  #convert(picture: Picture, pixels: PlanarPixels, shown: Size): HTMLCanvasElement {
    const rows = picture.scan === 'progressive' ? picture.height : Math.max(1, picture.height >> 1);
    // Up to four samples an output pixel, which the canvas then averages.
    let width = Math.min(picture.width, 2 * shown.width);
    let height = Math.min(rows, 2 * shown.height);
    const excess = Math.max(1, Math.sqrt((width * height) / MAX_PIXELS));
    [width, height] = [Math.ceil(width / excess), Math.ceil(height / excess)];
    if (this.#image?.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(width, height);
      Object.assign(this.#scratch, { width, height });
    }
    convertPlanes(picture, pixels, this.#image);
    this.#scratch.getContext('2d')?.putImageData(this.#image, 0, 0);
    return this.#scratch;
  }
}

/** Reads one component at `columns` of a picture's row, as fractions of the largest sample. */
function rowReader(plane: Plane, component: number, bitDepth: number, columns: number[]): (y: number) => Float32Array {
  const { data, stride, shiftX, shiftY, bytesPerPixel } = plane;
  const deep = bitDepth > 8;
  const offsets = Int32Array.from(columns, (x) => (x >> shiftX) * bytesPerPixel + component * (deep ? 2 : 1));
  const row = new Float32Array(columns.length);
  const scale = 1 / (2 ** bitDepth - 1);
  return (y) => {
    const start = (y >> shiftY) * stride;
    for (let x = 0; x < row.length; x++) {
      const at = start + (offsets[x] as number);
      row[x] = scale * ((data[at] as number) + (deep ? (data[at + 1] as number) << 8 : 0));
    }
    return row;
  };
}

/** Fills the image with the nearest samples; of an interlaced picture, with those of its first field. */
function convertPlanes(picture: Picture, pixels: PlanarPixels, { data, width, height }: ImageData): void {
  const planes = planesOf(picture, pixels);
  const columns = Array.from({ length: width }, (_, x) => Math.floor(((x + 0.5) * picture.width) / width));
  const packed = pixels.layout === 'rgba';
  const readers = (packed ? [0, 1, 2, 3] : [...planes.keys()]).map((index) =>
    rowReader(planes[packed ? 0 : index] as Plane, packed ? index : 0, pixels.bitDepth, columns),
  );
  const readAlpha = packed || hasAlphaPlane(pixels) ? readers.pop() : undefined;
  const toRgb = planesToRgb(picture, pixels);
  const toneMap = toneMapOf(picture.color);
  for (let line = 0; line < height; line++) {
    let y = Math.floor(((line + 0.5) * picture.height) / height);
    if (picture.scan !== 'progressive') y = Math.min(picture.height - 1, (y & ~1) + +(picture.scan === 'bottom-first'));
    const out = data.subarray(4 * width * line, 4 * width * (line + 1));
    const components = readers.map((read) => read(y));
    writeRow(components, toRgb, readAlpha?.(y), out);
    if (toneMap) toneMapRow(out, toneMap);
  }
}

function writeRow(rows: Float32Array[], toRgb: Affine, alpha: Float32Array | undefined, out: Uint8ClampedArray): void {
  const [first, second = first, third = first] = rows as [Float32Array, Float32Array?, Float32Array?];
  toRgb.forEach(([a = 0, b = 0, c = 0, offset = 0], channel) => {
    for (let x = 0; x < first.length; x++)
      out[4 * x + channel] =
        255 * (a * (first[x] as number) + b * (second[x] as number) + c * (third[x] as number) + offset);
  });
  for (let x = 0; x < first.length; x++) out[4 * x + 3] = 255 * (alpha?.[x] ?? 1);
}

let encoded: Uint8ClampedArray | undefined;

function toneMapRow(row: Uint8ClampedArray, { curve, gamut }: ToneMap): void {
  // Indexed by the square root of light, which is close enough to the display's gamma to need few entries.
  encoded ??= Uint8ClampedArray.from({ length: 1024 }, (_, index) => 255 * (index / 1023) ** (2 / DISPLAY_GAMMA));
  const light = (at: number) => curve[Math.round(((row[at] as number) * (CURVE_LENGTH - 1)) / 255)] as number;
  for (let at = 0; at < row.length; at += 4) {
    const red = light(at);
    const green = light(at + 1);
    const blue = light(at + 2);
    for (let channel = 0; channel < 3; channel++) {
      const k = 3 * channel;
      const mixed = (gamut[k] as number) * red + (gamut[k + 1] as number) * green + (gamut[k + 2] as number) * blue;
      row[at + channel] = encoded[Math.round(1023 * Math.sqrt(Math.min(1, Math.max(0, mixed))))] as number;
    }
  }
}
