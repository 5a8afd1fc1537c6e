import type { ColorInfo } from '../types';

export const CURVE_LENGTH = 256;
export const DISPLAY_GAMMA = 2.2;

/** HDR to SDR: each channel goes through `curve`, then all three through `gamut`, then the display's inverse gamma. */
export interface ToneMap {
  /** Display light from 0 to 1, at evenly spaced signal values from 0 to 1. */
  curve: Float32Array;
  /** Linear light to BT.709 primaries, row by row. */
  gamut: readonly number[];
}

const PQ = 16;
const HLG = 18;
/** Nits of diffuse white (ITU-R BT.2408). */
const REFERENCE_WHITE = 203;
/** Light up to this share of reference white is kept as it is, and all above shares what is left of the range. */
const KNEE = 0.25;

const FROM_BT709 = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const FROM_P3 = [1.2249, -0.2249, 0, -0.0421, 1.0421, 0, -0.0196, -0.0786, 1.0982];
const FROM_BT2020 = [1.6605, -0.5876, -0.0729, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1188];

/** ITU-R BT.2100, table 4. */
export function pqNits(signal: number): number {
  const power = signal ** (32 / 2523);
  return 10000 * (Math.max(0, power - 107 / 128) / (2413 / 128 - (2392 / 128) * power)) ** (8192 / 1305);
}

/** The inverse of `pqNits`. */
export function pqSignal(nits: number): number {
  const power = (nits / 10000) ** (1305 / 8192);
  return ((107 / 128 + (2413 / 128) * power) / (1 + (2392 / 128) * power)) ** (2523 / 32);
}

/** ITU-R BT.2100, table 5, on a display of 1000 nits. */
function hlgNits(signal: number): number {
  const scene = signal <= 0.5 ? signal ** 2 / 3 : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return 1000 * scene ** 1.2;
}

function compress(nits: number): number {
  const light = nits / REFERENCE_WHITE;
  const excess = (light - KNEE) / (1 - KNEE);
  return excess <= 0 ? light : KNEE + ((1 - KNEE) * excess) / (1 + excess);
}

const curves: Record<number, Float32Array> = {};

/** Null for SDR, which is shown as it is coded. */
export function toneMapOf({ transfer, primaries }: ColorInfo): ToneMap | null {
  if (transfer !== PQ && transfer !== HLG) return null;
  const nits = transfer === PQ ? pqNits : hlgNits;
  curves[transfer] ??= Float32Array.from({ length: CURVE_LENGTH }, (_, i) => compress(nits(i / (CURVE_LENGTH - 1))));
  return { curve: curves[transfer], gamut: primaries === 1 ? FROM_BT709 : primaries === 12 ? FROM_P3 : FROM_BT2020 };
}
