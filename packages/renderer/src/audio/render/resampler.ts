/** Zero crossings of the sinc on each side. */
const LOBES = 24;
const STEPS_PER_LOBE = 256;
/** Of the lower Nyquist frequency; the transition band then ends close to it. */
const CUTOFF = 0.92;

/** One side of a sinc under a Blackman window. */
const KERNEL = Float32Array.from({ length: (LOBES + 2) * STEPS_PER_LOBE }, (_, index) => {
  const x = (Math.PI * index) / STEPS_PER_LOBE;
  if (index >= LOBES * STEPS_PER_LOBE) return 0;
  return (x ? Math.sin(x) / x : 1) * (0.42 + 0.5 * Math.cos(x / LOBES) + 0.08 * Math.cos((2 * x) / LOBES));
});

let weights = new Float32Array(0);

/** How many input samples to each side count towards an output sample. `step` is input samples per output sample. */
export const reachOf = (step: number): number => Math.ceil((LOBES * Math.max(1, step)) / CUTOFF);

/**
 * Adds to each output `count` band-limited samples of its input, taken at `start`, `start + step` and so on. The
 * inputs must extend `reachOf(step)` beyond those places.
 */
export function resample(
  inputs: Float32Array[],
  start: number,
  step: number,
  outputs: Float32Array[],
  count: number,
): void {
  const reach = reachOf(step);
  const taps = 2 * reach;
  const bandwidth = CUTOFF / Math.max(1, step);
  if (weights.length < taps) weights = new Float32Array(taps);
  for (let i = 0; i < count; i++) {
    const centre = start + i * step;
    const first = Math.floor(centre) - reach + 1;
    for (let tap = 0; tap < taps; tap++) {
      const place = Math.abs(first + tap - centre) * bandwidth * STEPS_PER_LOBE;
      const index = place | 0;
      const below = KERNEL[index] as number;
      weights[tap] = below + ((KERNEL[index + 1] as number) - below) * (place - index);
    }
    for (let channel = 0; channel < outputs.length; channel++) {
      const input = inputs[channel] as Float32Array;
      const output = outputs[channel] as Float32Array;
      let sum = 0;
      for (let tap = 0; tap < taps; tap++) sum += (weights[tap] as number) * (input[first + tap] as number);
      output[i] = (output[i] as number) + sum * bandwidth;
    }
  }
}
