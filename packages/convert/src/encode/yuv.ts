// Makes what every video encoder takes, 8-bit 4:2:0, of any decoded frame.
import type { ColorInfo, DecodedFrame, PlanarPixels } from '@anyvideo/wasm-decoder';
import { isPlanar, type Plane, planesOf, type Size, toneMapOf } from '@anyvideo/wasm-decoder/pixels';

const BT709: ColorInfo = { matrix: 1, primaries: 1, transfer: 1, fullRange: false };
const BT601 = 6;
/** The shares of red and blue in luma, for the matrices that are kept. */
const LUMA: Record<number, [number, number]> = { 1: [0.2126, 0.0722], 5: [0.299, 0.114], 6: [0.299, 0.114] };

/** Three planes without padding, one after another. */
export interface I420 extends Size {
  data: Uint8Array<ArrayBuffer>;
}

/** The frame's own colour, with what it leaves unstated filled in as players do. Undefined unless it is everyday YUV. */
function everydayColor({ color, width, height, pixels }: DecodedFrame): ColorInfo | undefined {
  const matrix = color.matrix === 2 ? (width >= 1280 || height > 576 ? BT709.matrix : BT601) : color.matrix;
  if (!LUMA[matrix] || toneMapOf(color) || (isPlanar(pixels) && pixels.layout !== 'yuv')) return;
  const stated = (code: number) => (code === 2 || code === 0 ? BT709.primaries : code);
  return { matrix, primaries: stated(color.primaries), transfer: stated(color.transfer), fullRange: color.fullRange };
}

/** The colour of a track that begins with this frame. HDR and RGB become BT.709. */
export const outputColor = (first: DecodedFrame | undefined): ColorInfo => (first && everydayColor(first)) ?? BT709;

/** Whether the frame's samples can be encoded as they are, at most scaled. */
export function isReadyAsItIs(frame: DecodedFrame, color: ColorInfo): boolean {
  const own = everydayColor(frame);
  const isUpright = !frame.rotation && !frame.mirrored && frame.scan === 'progressive';
  const isEven = frame.width % 2 === 0 && frame.height % 2 === 0;
  return isUpright && isEven && own?.matrix === color.matrix && own.fullRange === color.fullRange;
}

/** The frame at its own size where its planes will do, which is quick, and otherwise drawn at `size`. */
export async function toI420(frame: DecodedFrame, color: ColorInfo, size: Size): Promise<I420> {
  const { pixels } = frame;
  if (isPlanar(pixels) && isReadyAsItIs(frame, color)) return fromPlanes(frame, pixels);
  return fromRgba(await frame.toImageData({ width: size.width, height: size.height, fit: 'fill' }), color);
}

function fromPlanes(frame: DecodedFrame, pixels: PlanarPixels): I420 {
  const { width, height } = frame;
  const data = new Uint8Array(1.5 * width * height);
  let at = 0;
  for (const [index, plane] of planesOf(frame, pixels).slice(0, 3).entries()) {
    const shift = index ? 1 : 0;
    const size = { width: width >> shift, height: height >> shift };
    copyPlane(plane, pixels.bitDepth, shift, size, data.subarray(at));
    at += size.width * size.height;
  }
  return { data, width, height };
}

/** `shift` is the log2 of the subsampling that the plane is to have. Finer chroma is averaged, and coarser repeated. */
function copyPlane(plane: Plane, bitDepth: number, shift: number, { width, height }: Size, into: Uint8Array): void {
  const { data, stride, shiftX, shiftY, bytesPerPixel } = plane;
  if (bitDepth === 8 && shiftX === shift && shiftY === shift) {
    for (let y = 0; y < height; y++) into.set(data.subarray(y * stride, y * stride + width), y * width);
    return;
  }
  const sample = (at: number) => (data[at] as number) + (bytesPerPixel > 1 ? (data[at + 1] as number) << 8 : 0);
  const [half, extraBits] = [1 << (bitDepth - 8), bitDepth - 7];
  for (let y = 0, at = 0; y < height; y++) {
    // Two opposite corners of the area that the sample covers.
    const [top, bottom] = [((y << shift) >> shiftY) * stride, (((y << shift) + shift) >> shiftY) * stride];
    for (let x = 0; x < width; x++) {
      const left = ((x << shift) >> shiftX) * bytesPerPixel;
      const right = (((x << shift) + shift) >> shiftX) * bytesPerPixel;
      into[at++] = Math.min((sample(top + left) + sample(bottom + right) + half) >> extraBits, 255);
    }
  }
}

/** What is transparent becomes black. */
function fromRgba({ data: rgba, width, height }: ImageData, { matrix, fullRange }: ColorInfo): I420 {
  const [redShare, blueShare] = LUMA[matrix] as [number, number];
  const greenShare = 1 - redShare - blueShare;
  const [black, lumaGain, chromaGain] = fullRange ? [0, 1, 1] : [16, 219 / 255, 224 / 255];
  const area = width * height;
  const out = new Uint8ClampedArray(1.5 * area);
  for (let y = 0, chroma = area; y < height; y += 2) {
    for (let x = 0; x < width; x += 2, chroma++) {
      let blueDifference = 0;
      let redDifference = 0;
      for (let corner = 0; corner < 4; corner++) {
        const at = (y + (corner >> 1)) * width + x + (corner & 1);
        const opacity = (rgba[4 * at + 3] as number) / 255;
        const red = opacity * (rgba[4 * at] as number);
        const blue = opacity * (rgba[4 * at + 2] as number);
        const luma = redShare * red + greenShare * opacity * (rgba[4 * at + 1] as number) + blueShare * blue;
        out[at] = black + lumaGain * luma;
        blueDifference += blue - luma;
        redDifference += red - luma;
      }
      out[chroma] = 128 + (chromaGain * blueDifference) / (8 * (1 - blueShare));
      out[chroma + area / 4] = 128 + (chromaGain * redDifference) / (8 * (1 - redShare));
    }
  }
  return { data: new Uint8Array(out.buffer), width, height };
}
