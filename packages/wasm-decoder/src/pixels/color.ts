import type { ColorInfo, Picture, PlanarPixels } from '../types';

/** Three rows of three gains and an offset. */
export type Affine = number[][];

const IDENTITY = 0;
const BT709 = 1;
const BT601 = 6;
const YCGCO = 8;
const BT2020 = 9;

/** The red and blue shares of luma, by H.273 matrix code. */
const LUMA: Record<number, [number, number]> = {
  1: [0.2126, 0.0722],
  4: [0.3, 0.11],
  5: [0.299, 0.114],
  6: [0.299, 0.114],
  7: [0.212, 0.087],
  9: [0.2627, 0.0593],
  10: [0.2627, 0.0593],
};
const WEBCODECS_MATRICES: Record<string, number> = { bt709: 1, bt470bg: 5, smpte170m: 6, 'bt2020-ncl': 9 };

const diagonal = (gain: number, offset = 0): Affine =>
  [0, 1, 2].map((row) => [...[0, 1, 2].map((column) => (row === column ? gain : 0)), offset]);

/** `inner` first, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  const square = [...inner, [0, 0, 0, 1]];
  return outer.map((row) =>
    row.map((_, column) => row.reduce((sum, gain, k) => sum + gain * (square[k]?.[column] ?? 0), 0)),
  );
}

export function invert(affine: Affine): Affine {
  const at = (row: number, column: number) => affine[row % 3]?.[column % 3] ?? 0;
  const cofactor = (r: number, c: number) => at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
  const determinant = [0, 1, 2].reduce((sum, column) => sum + at(0, column) * cofactor(0, column), 0);
  const linear = [0, 1, 2].map((row) => [...[0, 1, 2].map((column) => cofactor(column, row) / determinant), 0]);
  const shift = diagonal(1).map((row, index) => [...row.slice(0, 3), -(affine[index]?.[3] ?? 0)]);
  return compose(linear, shift);
}

/** An untagged picture is taken to follow the standard of its size. */
function matrixOf({ color: { matrix, primaries }, width, height }: Picture): number {
  if (matrix in LUMA || matrix === YCGCO) return matrix;
  if (primaries === BT2020) return BT2020;
  return width >= 1280 || height > 576 ? BT709 : BT601;
}

/** From Y, Cb and Cr as fractions of the largest sample to R, G and B from 0 to 1. */
function yuvToRgb(matrix: number, fullRange: boolean, bitDepth: number): Affine {
  const unit = 2 ** (bitDepth - 8) / (2 ** bitDepth - 1);
  const [black, luma, chroma] = fullRange ? [0, 1, 1] : [16 * unit, 219 * unit, 224 * unit];
  const [red, blue] = LUMA[matrix] ?? [0, 0];
  const green = 1 - red - blue;
  const neutral = matrix === IDENTITY ? black : 128 * unit;
  const span = matrix === IDENTITY ? luma : chroma;
  // biome-ignore format: matrices
  const [range, toRgb] = [
    [[1 / luma, 0, 0, -black / luma], [0, 1 / span, 0, -neutral / span], [0, 0, 1 / span, -neutral / span]],
    matrix === IDENTITY ? [[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]]
    : matrix === YCGCO ? [[1, -1, 1, 0], [1, 1, 0, 0], [1, -1, -1, 0]]
    : [
        [1, 0, 2 * (1 - red), 0],
        [1, (-2 * blue * (1 - blue)) / green, (-2 * red * (1 - red)) / green, 0],
        [1, 2 * (1 - blue), 0, 0],
      ],
  ];
  return compose(toRgb, range);
}

/**
 * From the first three components of the planes, as fractions of the largest sample, to R, G and B, or to what
 * Dolby Vision reshapes.
 */
export function planesToRgb(picture: Picture, { layout, bitDepth }: PlanarPixels): Affine {
  if (layout === 'rgba') return diagonal(1);
  // Dolby Vision has matrices of its own, and takes samples as fractions of 2 to the bit depth.
  if (picture.color.dolbyVision) return diagonal(1 - 2 ** -bitDepth);
  // RGB is all but always full range, and seldom says so.
  if (layout === 'gbr') return yuvToRgb(IDENTITY, true, bitDepth);
  const toRgb = yuvToRgb(matrixOf(picture), picture.color.fullRange, bitDepth);
  if (layout === 'yuv') return toRgb;
  const neutral = [0, 0, 0, 2 ** (bitDepth - 1) / (2 ** bitDepth - 1)];
  return compose(toRgb, [[1, 0, 0, 0], neutral, neutral]);
}

/** The browser makes RGB of a VideoFrame by the frame's own tags. Where the picture's differ, this redoes its work. */
export function frameToRgb(picture: Picture, { colorSpace, format }: VideoFrame): Affine {
  const used = WEBCODECS_MATRICES[colorSpace.matrix ?? ''];
  if (!used || /^(RGB|BGR)/.test(format ?? '')) return diagonal(1);
  const undo = invert(yuvToRgb(used, !!colorSpace.fullRange, 8));
  return compose(yuvToRgb(matrixOf(picture), picture.color.fullRange, 8), undo);
}

/**
 * Whether a chroma sample sits on its first luma sample rather than amid them all, across and down. JPEG centres it,
 * BT.2020 puts it top left, and the other video standards left.
 */
export function chromaCosited({ matrix, fullRange, dolbyVision }: ColorInfo): [boolean, boolean] {
  if (dolbyVision) return [true, false];
  return [!(fullRange && matrix !== BT709 && matrix !== BT2020), matrix === BT2020];
}
