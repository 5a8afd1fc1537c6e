// Makes a VideoFrame of raw planes. WebCodecs has few pixel formats, so other planes are first put into the nearest.
import { colorSpaceOf } from '../codecs/color-space';
import type { Picture, PlanarPixels, Plane } from '../types';

/** Reads a component as 8 bits, at the place of any pixel of the picture. */
function sampler({ layout, bitDepth, chromaShiftX, chromaShiftY, planes }: PlanarPixels, index: number) {
  const isPacked = layout === 'rgba';
  const { data, stride } = planes[isPacked ? 0 : index] as Plane;
  const [shiftX, shiftY] = layout === 'yuv' && index % 3 ? [chromaShiftX, chromaShiftY] : [0, 0];
  const bytes = bitDepth > 8 ? 2 : 1;
  return (x: number, y: number) => {
    const at = (y >> shiftY) * stride + (isPacked ? 4 * x + index : x >> shiftX) * bytes;
    return ((data[at] as number) + (bytes > 1 ? (data[at + 1] as number) << 8 : 0)) >> (bitDepth - 8);
  };
}

/** RGB becomes packed RGBA. Grey and the rarer kinds of YUV become 8-bit 4:4:4. */
function repack({ width, height }: Picture, pixels: PlanarPixels): PlanarPixels {
  const { layout, planes } = pixels;
  const alpha = layout === 'rgba' ? [3] : planes.length % 2 ? [] : [planes.length - 1];
  const isRgb = layout === 'rgba' || layout === 'gbr';
  const sources = [...(layout === 'gbr' ? [2, 0, 1] : layout === 'gray' ? [0, -1, -1] : [0, 1, 2]), ...alpha];
  const area = width * height;
  // What no source overwrites is opaque alpha, or neutral chroma.
  const data = new Uint8Array(4 * area).fill(isRgb ? 255 : 128);
  sources.forEach((source, component) => {
    if (source < 0) return;
    const read = sampler(pixels, source);
    for (let y = 0, at = isRgb ? component : component * area; y < height; y++)
      for (let x = 0; x < width; x++, at += isRgb ? 4 : 1) data[at] = read(x, y);
  });
  const parts = sources.map((_, index) => ({ data: data.subarray(index * area, (index + 1) * area), stride: width }));
  const repacked = isRgb ? [{ data, stride: 4 * width }] : parts;
  return { layout: isRgb ? 'rgba' : 'yuv', bitDepth: 8, chromaShiftX: 0, chromaShiftY: 0, planes: repacked };
}

function formatOf({ layout, bitDepth, chromaShiftX, chromaShiftY, planes }: PlanarPixels): string | undefined {
  if (layout === 'rgba' && bitDepth === 8) return 'RGBA';
  const subsampling = [['I444'], ['I422', 'I420']][chromaShiftX]?.[chromaShiftY];
  if (layout !== 'yuv' || !subsampling || ![8, 10, 12].includes(bitDepth)) return;
  return `${subsampling}${planes.length > 3 ? 'A' : ''}${bitDepth > 8 ? `P${bitDepth}` : ''}`;
}

export function planesToVideoFrame(picture: Picture, given: PlanarPixels, display: VideoFrameInit): VideoFrame {
  const create = (pixels: PlanarPixels) => {
    // A VideoFrame wants whole rows, even of the last one, and all planes in one buffer.
    let size = 0;
    const layout = pixels.planes.map(({ data, stride }) => {
      const offset = size;
      size += Math.ceil(data.length / stride) * stride;
      return { offset, stride };
    });
    const joined = new Uint8Array(size);
    for (const [index, { data }] of pixels.planes.entries()) joined.set(data, layout[index]?.offset);
    // Grey states no matrix, and any would do, but a colour space without one is ignored along with its range.
    const color = given.layout === 'gray' ? { ...picture.color, matrix: 1 } : picture.color;
    return new VideoFrame(joined, {
      ...display,
      format: formatOf(pixels) as VideoPixelFormat,
      layout,
      codedWidth: picture.width,
      codedHeight: picture.height,
      timestamp: Math.round(picture.time * 1e6),
      duration: Math.round(picture.duration * 1e6),
      colorSpace: pixels.layout === 'yuv' ? colorSpaceOf(color) : undefined,
    });
  };
  try {
    return create(given);
  } catch {
    // Either WebCodecs has no name for the format, or this browser lacks it.
    return create(repack(picture, given));
  }
}
