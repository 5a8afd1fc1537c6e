// Scales one component of a picture on the processor, with the filter that the renderer's shader has.
import type { Plane } from './planes';

/** How the output pixels along one axis lie on a plane's samples. */
export interface Axis {
  outputs: number;
  /** Where the first output pixel begins, and how far each reaches, in samples. */
  start: number;
  step: number;
  /** The samples that may be read: `count` of them, every `spacing`th from `first`. A field is every second row. */
  first: number;
  spacing: number;
  count: number;
}

/** For each output pixel in turn, `size` samples with their weights. */
interface Filter {
  size: number;
  samples: Int32Array;
  weights: Float32Array;
}

/** Bilinear when enlarging, and an average of the covered samples when shrinking, or of `maxTaps` spread over them. */
function filterFor({ outputs, start, step, first, spacing, count }: Axis, maxTaps: number): Filter {
  const footprint = Math.max(1, step / spacing);
  const slope = Math.min(footprint, 2);
  const reach = (footprint + slope) / 2;
  const stride = Math.max(1, Math.ceil(Math.ceil(2 * reach) / maxTaps));
  const size = Math.ceil((2 * reach) / stride);
  const samples = new Int32Array(outputs * size);
  const weights = new Float32Array(outputs * size);
  for (let output = 0; output < outputs; output++) {
    const centre = (start + (output + 0.5) * step - 0.5 - first) / spacing;
    const lowest = Math.floor(centre - reach) + 1 + (stride >> 1);
    const [from, to] = [output * size, (output + 1) * size];
    let total = 0;
    for (let tap = from, at = lowest; tap < to; tap++, at += stride) {
      const weight = Math.min(1, Math.max(1e-6, (reach - Math.abs(at - centre)) / slope));
      samples[tap] = first + spacing * Math.min(count - 1, Math.max(0, at));
      weights[tap] = weight;
      total += weight;
    }
    for (let tap = from; tap < to; tap++) weights[tap] = (weights[tap] as number) / total;
  }
  return { size, samples, weights };
}

/** Gives the scaled rows of one component, from the top down, as fractions of the largest sample. */
export class Resampler {
  readonly #samples: Uint8Array | Uint16Array;
  readonly #stride: number;
  readonly #scale: number;
  readonly #across: Filter;
  readonly #down: Filter;
  /** Source rows that are scaled across already, as neighbouring output rows share them. */
  readonly #recent: Array<{ y: number; row: Float32Array }>;
  readonly #row: Float32Array;
  readonly #spacing: number;

  /** `component` picks one of the samples that a packed pixel has. */
  constructor(plane: Plane, component: number, bitDepth: number, across: Axis, down: Axis, maxTaps: number) {
    const bytes = bitDepth > 8 ? 2 : 1;
    // A view of words must begin at an even address.
    const data = plane.data.byteOffset % bytes ? plane.data.slice() : plane.data;
    this.#samples = bytes > 1 ? new Uint16Array(data.buffer, data.byteOffset, data.length >> 1) : data;
    this.#stride = plane.stride / bytes;
    this.#scale = 1 / (2 ** bitDepth - 1);
    this.#across = filterFor(across, maxTaps);
    this.#across.samples = this.#across.samples.map((x) => (x * plane.bytesPerPixel) / bytes + component);
    this.#down = filterFor(down, maxTaps);
    this.#spacing = down.spacing;
    this.#row = new Float32Array(across.outputs);
    this.#recent = Array.from({ length: this.#down.size }, () => ({ y: -1, row: new Float32Array(across.outputs) }));
  }

  /** The array is reused by the next call. */
  row(line: number): Float32Array {
    const { size, samples, weights } = this.#down;
    const sum = this.#row.fill(0);
    for (let tap = line * size; tap < (line + 1) * size; tap++) {
      const weight = (weights[tap] as number) * this.#scale;
      const row = this.#scaledAcross(samples[tap] as number);
      for (let x = 0; x < sum.length; x++) sum[x] = (sum[x] as number) + weight * (row[x] as number);
    }
    return sum;
  }

  #scaledAcross(y: number): Float32Array {
    const kept = this.#recent[Math.floor(y / this.#spacing) % this.#recent.length] as { y: number; row: Float32Array };
    const { row } = kept;
    if (kept.y === y) return row;
    kept.y = y;
    const { size, samples: columns, weights } = this.#across;
    const samples = this.#samples;
    const start = y * this.#stride;
    for (let x = 0, tap = 0; x < row.length; x++) {
      let sum = 0;
      for (const end = tap + size; tap < end; tap++)
        sum += (weights[tap] as number) * (samples[start + (columns[tap] as number)] as number);
      row[x] = sum;
    }
    return row;
  }
}
