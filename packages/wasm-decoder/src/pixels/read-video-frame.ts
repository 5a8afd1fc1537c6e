// Copies the samples out of a VideoFrame.
import type { PlanarPixels } from '../types';

const PLANAR_FORMAT = /^I4(20|22|44)A?(?:P(10|12))?$/;

/** How the planes of a VideoFrame are sampled, if it has three or four of them, as software decoders give. */
export function samplingOf({ format }: VideoFrame, matrix?: number): Omit<PlanarPixels, 'planes'> | undefined {
  const [, sampling, depth = 8] = PLANAR_FORMAT.exec(format ?? '') ?? [];
  if (!sampling) return;
  return {
    layout: matrix === 0 && sampling === '44' ? 'gbr' : 'yuv',
    bitDepth: Number(depth),
    chromaShiftX: sampling === '44' ? 0 : 1,
    chromaShiftY: sampling === '20' ? 1 : 0,
  };
}

/** The frame's own samples where it lets them be read, and otherwise the browser's RGB of them. */
export async function readVideoFrame(frame: VideoFrame, matrix?: number): Promise<PlanarPixels> {
  const sampling = samplingOf(frame, matrix);
  if (!sampling && frame.format !== 'NV12') return drawnByBrowser(frame);
  const memory = new Uint8Array(frame.allocationSize());
  const planes = (await frame.copyTo(memory)).map(({ offset, stride }) => ({ data: memory.subarray(offset), stride }));
  if (sampling) return { ...sampling, planes };
  // NV12, which hardware decoders give, has Cb and Cr by turns in its second plane.
  const [luma, chroma] = planes as [PlanarPixels['planes'][0], PlanarPixels['planes'][0]];
  const every = (first: number) => {
    const data = new Uint8Array(chroma.data.length >> 1);
    for (let at = 0; at < data.length; at++) data[at] = chroma.data[2 * at + first] as number;
    return { data, stride: chroma.stride / 2 };
  };
  return { layout: 'yuv', bitDepth: 8, chromaShiftX: 1, chromaShiftY: 1, planes: [luma, every(0), every(1)] };
}

function drawnByBrowser(frame: VideoFrame): PlanarPixels {
  const { width, height } = frame.visibleRect as DOMRectReadOnly;
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(frame, 0, 0, width, height);
  const data = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
  return { layout: 'rgba', bitDepth: 8, chromaShiftX: 0, chromaShiftY: 0, planes: [{ data, stride: 4 * width }] };
}
