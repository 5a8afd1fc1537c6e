// Speaker bits of WAVEFORMATEXTENSIBLE are numbered: 0 front left, 1 front right, 2 centre, 3 low frequency, 4-5 back,
// 6-7 front inner, 8 back centre, 9-10 side, 11 top centre, 12-14 top front, 15-17 top back.

/** The usual layouts of 2 to 8 channels. */
const USUAL_MASKS: Record<number, number> = { 2: 0x3, 3: 0x7, 4: 0x33, 5: 0x37, 6: 0x3f, 7: 0x70f, 8: 0x63f };
const HALF_POWER = Math.SQRT1_2;

// Gains into the Web Audio 5.1 layout: left, right, centre, low frequency, surround left, surround right.
const LEFT = [1, 0, 0, 0, 0, 0];
const RIGHT = [0, 1, 0, 0, 0, 0];
const CENTRE = [0, 0, 1, 0, 0, 0];
const LOW = [0, 0, 0, 1, 0, 0];
const SURROUND_LEFT = [0, 0, 0, 0, 1, 0];
const SURROUND_RIGHT = [0, 0, 0, 0, 0, 1];
const BEHIND = [0, 0, 0, 0, HALF_POWER, HALF_POWER];
const MONO = [1, 1, 0, 0, 0, 0];
// biome-ignore format: by speaker bit, a tier a line
const ROUTES = [
  LEFT, RIGHT, CENTRE, LOW, SURROUND_LEFT, SURROUND_RIGHT, LEFT, RIGHT, BEHIND, SURROUND_LEFT, SURROUND_RIGHT,
  CENTRE, LEFT, CENTRE, RIGHT, SURROUND_LEFT, BEHIND, SURROUND_RIGHT,
];

function routesOf(count: number, mask: number): number[][] {
  if (count === 1) return [MONO];
  const named = (bits: number) => ROUTES.filter((_, bit) => bits & (1 << bit));
  const routes = named(mask).length === count ? named(mask) : named(USUAL_MASKS[count] ?? 0);
  // With no layout to go by, channels are taken as stereo pairs.
  return routes.length ? routes : Array.from({ length: count }, (_, index) => (index % 2 ? RIGHT : LEFT));
}

/** The stereo fold of ITU-R BS.775, which leaves out the low-frequency channel. */
function toStereo([left = 0, right = 0, centre = 0, , surroundLeft = 0, surroundRight = 0]: number[]): number[] {
  return [left + HALF_POWER * (centre + surroundLeft), right + HALF_POWER * (centre + surroundRight)];
}

/** Gains by output (2 or 6) and input, scaled down together where full-scale inputs could clip. */
export function mixMatrix(inputs: number, mask: number, outputs: number): number[][] {
  const routes = routesOf(inputs, mask).map((route) => (outputs === 2 ? toStereo(route) : route));
  const rows = Array.from({ length: outputs }, (_, output) => routes.map((route) => route[output] ?? 0));
  const loudest = Math.max(1, ...rows.map((row) => row.reduce((sum, gain) => sum + gain, 0)));
  return rows.map((row) => row.map((gain) => gain / loudest));
}

export function mix(channels: Float32Array[], matrix: number[][], length: number): Float32Array[] {
  return matrix.map((gains) => {
    const sum = new Float32Array(length);
    channels.forEach((channel, input) => {
      const gain = gains[input];
      // One NaN from a damaged file would silence every filter downstream of it for good.
      if (gain) for (let i = 0; i < length; i++) sum[i] = (sum[i] as number) + gain * (channel[i] || 0);
    });
    return sum;
  });
}
