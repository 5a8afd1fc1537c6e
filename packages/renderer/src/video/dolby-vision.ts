// The GPU's version of `dolbyVisionConverter` in @anyvideo/wasm-decoder/pixels.
import { type DolbyVision, dolbyVisionMatrices, domainOf } from '@anyvideo/wasm-decoder/pixels';

const MAX_PIECES = 8;
/** Each of a piece's three orders has two vectors: one for a, b and c, and one for their products. */
const VECTORS = 6;

// The first vector of each order has a spare place. The first of those holds the constant, and the second the piece's end.
export const DOLBY_VISION = `
uniform vec4 pieces[${3 * MAX_PIECES * VECTORS}];
uniform ivec3 pieceCounts;
uniform vec3 lowest, highest;
uniform mat4x3 toSignals, lightToRgb;
float reshaped(int component, vec3 s) {
  int at = component * ${MAX_PIECES * VECTORS}, last = at + (pieceCounts[component] - 1) * ${VECTORS};
  while (at < last && s[component] >= pieces[at + 2].w) at += ${VECTORS};
  vec4 p = vec4(s.xxy * s.yzz, s.x * s.y * s.z);
  return pieces[at].w + dot(s, pieces[at].xyz + s * (pieces[at + 2].xyz + s * pieces[at + 4].xyz))
    + dot(p, pieces[at + 1] + p * (pieces[at + 3] + p * pieces[at + 5]));
}
vec3 fromDolbyVision(vec3 samples) {
  const float m1 = 1305. / 8192., m2 = 2523. / 32., c1 = 107. / 128., c2 = 2413. / 128., c3 = 2392. / 128.;
  vec3 s = clamp(samples, lowest, highest);
  s = clamp(vec3(reshaped(0, s), reshaped(1, s), reshaped(2, s)), 0., 1.);
  vec3 power = pow(clamp(toSignals * vec4(s, 1), 0., 1.), vec3(1. / m2));
  vec3 linear = pow(max(power - c1, 0.) / (c2 - c3 * power), vec3(1. / m1));
  power = pow(clamp(lightToRgb * vec4(linear, 1), 0., 1.), vec3(m1));
  return pow((c1 + c2 * power) / (1. + c3 * power), vec3(m2));
}`;

/** An affine map as the columns of a mat4x3. */
export const columnsOf = (affine: number[][]) => [0, 1, 2, 3].flatMap((column) => affine.map((row) => row[column]));

export function dolbyVisionUniforms(metadata: DolbyVision): Record<string, unknown> {
  const { curves } = metadata;
  const pieces = new Float32Array(3 * MAX_PIECES * VECTORS * 4);
  curves.forEach((curve, component) => {
    curve.forEach(({ to, constant, gains }, index) => {
      const vectors = [constant, to, 0].flatMap((spare, order) => [
        ...gains.slice(7 * order, 7 * order + 3),
        spare,
        ...gains.slice(7 * order + 3, 7 * order + 7),
      ]);
      pieces.set(vectors, (component * MAX_PIECES + index) * VECTORS * 4);
    });
  });
  const { toSignals, toRgb } = dolbyVisionMatrices(metadata);
  return {
    pieces,
    pieceCounts: curves.map(({ length }) => length),
    lowest: curves.map((curve) => domainOf(curve)[0]),
    highest: curves.map((curve) => domainOf(curve)[1]),
    toSignals: columnsOf(toSignals),
    lightToRgb: columnsOf(toRgb),
  };
}
