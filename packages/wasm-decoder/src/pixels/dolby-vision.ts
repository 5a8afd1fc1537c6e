// Turns the samples of Dolby Vision profile 5 into PQ in BT.2020, which is then tone-mapped as any HDR is. The
// reshaping is that of ETSI GS CCM 001, and FFmpeg's libavutil/dovi_meta.h says how the matrices apply.
import type { DolbyVision } from '../types';
import { type Affine, compose, invert } from './color';
import { pqNits, pqSignal } from './tone-map';

type Piece = DolbyVision['curves'][number][number];

const affine = (matrix: number[]): Affine => [0, 3, 6].map((at) => [...matrix.slice(at, at + 3), 0]);

/** From BT.2020 to the LMS of ICtCp (ITU-R BT.2100, table 7), in which each cone has 4% of each other mixed in. */
const TO_ICTCP_LMS = [1688, 2146, 262, 683, 2951, 462, 99, 309, 3688].map((gain) => gain / 4096);
const CROSSTALK = [0.92, 0.04, 0.04, 0.04, 0.92, 0.04, 0.04, 0.04, 0.92];

/** The steps before and after the PQ curve: from reshaped components to signals, and from their light to BT.2020. */
export function dolbyVisionMatrices({ offset, toNonlinear, toLms }: DolbyVision): { toSignals: Affine; toRgb: Affine } {
  const centre = offset.map((value, row) => [...offset.map((_, column) => +(row === column)), -value]);
  const lmsToRgb = compose(invert(affine(TO_ICTCP_LMS)), affine(CROSSTALK));
  return { toSignals: compose(affine(toNonlinear), centre), toRgb: compose(lmsToRgb, affine(toLms)) };
}

/** The lowest and highest sample that a curve is defined for. */
export const domainOf = (curve: Piece[]): [number, number] => [curve[0]?.from ?? 0, curve.at(-1)?.to ?? 1];

const clamp = (value: number, low = 0, high = 1) => Math.min(high, Math.max(low, value));

function reshape(curve: Piece[], sample: number, terms: number[]): number {
  let index = 0;
  while (index < curve.length - 1 && sample >= (curve[index] as Piece).to) index++;
  const { constant, gains } = curve[index] as Piece;
  let sum = constant;
  for (let at = 0; at < 7; at++) {
    const term = terms[at] as number;
    sum += term * ((gains[at] as number) + term * ((gains[at + 7] as number) + term * (gains[at + 14] as number)));
  }
  return clamp(sum);
}

function apply(matrix: Affine, row: number, values: number[]): number {
  const gains = matrix[row] as [number, number, number, number];
  return (
    gains[0] * (values[0] as number) + gains[1] * (values[1] as number) + gains[2] * (values[2] as number) + gains[3]
  );
}

/** Gives the function that converts a row of pixels, three components each, in place. */
export function dolbyVisionConverter(metadata: DolbyVision): (row: Float32Array) => void {
  const { toSignals, toRgb } = dolbyVisionMatrices(metadata);
  const { curves } = metadata;
  const domains = curves.map(domainOf);
  const [reshaped, light] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  return (row) => {
    for (let at = 0; at < row.length; at += 3) {
      const a = clamp(row[at] as number, domains[0]?.[0], domains[0]?.[1]);
      const b = clamp(row[at + 1] as number, domains[1]?.[0], domains[1]?.[1]);
      const c = clamp(row[at + 2] as number, domains[2]?.[0], domains[2]?.[1]);
      const terms = [a, b, c, a * b, a * c, b * c, a * b * c];
      for (let k = 0; k < 3; k++) reshaped[k] = reshape(curves[k] as Piece[], terms[k] as number, terms);
      for (let k = 0; k < 3; k++) light[k] = pqNits(clamp(apply(toSignals, k, reshaped)));
      for (let k = 0; k < 3; k++) row[at + k] = pqSignal(Math.max(0, apply(toRgb, k, light)));
    }
  };
}
