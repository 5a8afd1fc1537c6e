import { CURVE_LENGTH, DISPLAY_GAMMA } from '@anyvideo/wasm-decoder/pixels';
import { DOLBY_VISION } from './dolby-vision';

/** One triangle that covers the viewport. `place` runs from 0 to 1 across the picture. */
export const VERTEX_SHADER = `#version 300 es
uniform mat2 orientation;
out vec2 place;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4. - 1.;
  place = (corner * orientation) * .5 + .5;
  gl_Position = vec4(corner.x, -corner.y, 0, 1);
}`;

const UNIFORMS = `
precision highp float;
precision highp sampler2D;
in vec2 place;
out vec4 color;
uniform sampler2D plane0, plane1, plane2, plane3, before0, before1, before2, before3, curve;
// For full-size and for chroma planes: the scale and offset from place to texels, and texels per output pixel.
uniform vec4 lumaGrid, chromaGrid;
uniform vec2 lumaFootprint, chromaFootprint;
uniform bool hasChroma, hasBefore, isSecondField;
uniform float keptField;
// From a texel's value to a fraction of the largest sample.
uniform float sampleScale;
uniform mat4x3 toRgb;
uniform mat3 gamut;`;

// A row of the other field is guessed from the rows around it, but kept within what that field showed just before and
// just after, give or take how much the place has changed. Still areas keep their detail, and moving ones do not comb.
// A second field has both of those behind it, as the next frame is not yet uploaded, and goes by the nearer one.
const FETCH = `
vec4 texel(sampler2D plane, vec2 at) {
  vec4 value = textureLod(plane, at, 0.);
#ifdef SPLIT_WORDS
  value.r = dot(value.rg, vec2(1, 256));
#endif
  return value;
}
vec4 rebuilt(sampler2D plane, sampler2D before, vec2 at, float row) {
  vec2 up = vec2(at.x, at.y + (at.y < row ? row : -row));
  vec2 down = vec2(at.x, at.y + (at.y > 1. - row ? -row : row));
  vec4 above = texel(plane, up), below = texel(plane, down);
  vec4 guess = (above + below) * .5;
  if (!hasBefore) return guess;
  vec4 earlier = texel(before, at), later = texel(plane, at);
  vec4 change = max(abs(later - earlier), abs(texel(before, up) - above) + abs(texel(before, down) - below));
  vec4 between = isSecondField ? later : (earlier + later) * .5;
  return clamp(guess, between - change, between + change);
}`;

// Bilinear; of an interlaced picture, between the two nearest rows of the kept field.
const DIRECT_FILTER = `
vec4 filtered(sampler2D plane, sampler2D before, vec4 grid, vec2 footprint) {
  vec2 size = vec2(textureSize(plane, 0));
  vec2 centre = place * grid.xy + grid.zw;
#ifdef INTERLACED
  float top = keptField + .5, bottom = top + 2. * floor((size.y - top) * .5);
  float y = clamp(centre.y, top, bottom), above = y - mod(y - top, 2.);
  vec4 upper = texel(plane, vec2(centre.x, above) / size), lower = texel(plane, vec2(centre.x, above + 2.) / size);
  return mix(upper, lower, (y - above) * .5);
#else
  return texel(plane, centre / size);
#endif
}`;

// As wide as an output pixel, with edges that slope over up to two texels: bilinear when enlarging, and an average of
// every covered texel when shrinking. Where it may, one bilinear fetch weighs two neighbours on an axis.
const AREA_FILTER = `
// The place and weight of the fetch that begins at a texel, on one axis.
vec2 tap(float at, float centre, float reach, float steepness, float paired) {
  vec2 weights = clamp((reach - abs(vec2(at, at + 1.) - centre)) * steepness, 1e-6, 1.);
  float next = paired * weights.y, weight = weights.x + next;
  return vec2(at + next / weight, weight);
}
vec4 filtered(sampler2D plane, sampler2D before, vec4 grid, vec2 footprint) {
  vec2 size = vec2(textureSize(plane, 0)), unit = 1. / size;
  vec2 centre = place * grid.xy + grid.zw;
  vec2 slope = min(footprint, 2.), steepness = 1. / slope, reach = (footprint + slope) * .5;
  vec2 first = floor(centre - reach + .5) + .5, last = centre + reach;
#ifdef SPLIT_WORDS
  vec2 paired = vec2(0);
#else
  vec2 paired = vec2(1);
#endif
  vec2 stride = 1. + paired;
#ifdef INTERLACED
  paired.y = 0.;
  stride.y = 1.;
  // At half the height or less, one field has all the detail that can be shown.
  if (footprint.y >= 2.) {
    first.y += mod(first.y - .5 + keptField, 2.);
    stride.y = 2.;
  }
#endif
  vec4 sum = vec4(0);
  float total = 0.;
  for (float y = first.y; y < last.y; y += stride.y) {
    vec2 row = tap(y, centre.y, reach.y, steepness.y, paired.y);
    row.x = clamp(row.x, .5, size.y - .5);
    for (float x = first.x; x < last.x; x += stride.x) {
      vec2 column = tap(x, centre.x, reach.x, steepness.x, paired.x);
      vec2 at = vec2(column.x, row.x) * unit;
      float weight = column.y * row.y;
      total += weight;
#ifdef INTERLACED
      sum += weight * (mod(row.x - .5, 2.) == keptField ? texel(plane, at) : rebuilt(plane, before, at, unit.y));
#else
      sum += weight * texel(plane, at);
#endif
    }
  }
  return sum / total;
}`;

const MAIN = `
float light(float signal) {
  return textureLod(curve, vec2((signal * ${CURVE_LENGTH - 1}. + .5) / ${CURVE_LENGTH}., .5), 0.).r;
}
void main() {
  vec4 samples = filtered(plane0, before0, lumaGrid, lumaFootprint);
  if (hasChroma) {
    samples.g = filtered(plane1, before1, chromaGrid, chromaFootprint).r;
    samples.b = filtered(plane2, before2, chromaGrid, chromaFootprint).r;
  }
#ifdef ALPHA_PLANE
  samples.a = filtered(plane3, before3, lumaGrid, lumaFootprint).r * sampleScale;
#endif
  vec3 rgb = clamp(toRgb * vec4(samples.rgb * sampleScale, 1), 0., 1.);
#ifdef DOLBY_VISION
  rgb = fromDolbyVision(rgb);
#endif
#ifdef HDR
  rgb = pow(clamp(vec3(light(rgb.r), light(rgb.g), light(rgb.b)) * gamut, 0., 1.), vec3(1. / ${DISPLAY_GAMMA}));
#endif
  color = vec4(rgb, 1) * min(samples.a, 1.);
}`;

/**
 * What a picture needs beyond the basic shader. SPLIT_WORDS is for 16-bit samples held as two 8-bit channels, which the
 * GPU must not interpolate, and so it needs AREA.
 */
export type Feature = 'AREA' | 'INTERLACED' | 'HDR' | 'DOLBY_VISION' | 'ALPHA_PLANE' | 'SPLIT_WORDS';

export const fragmentShader = (features: Feature[]): string =>
  [
    '#version 300 es',
    ...features.map((feature) => `#define ${feature}`),
    UNIFORMS,
    FETCH,
    features.includes('AREA') ? AREA_FILTER : DIRECT_FILTER,
    features.includes('DOLBY_VISION') ? DOLBY_VISION : '',
    MAIN,
  ].join('\n');
