import type { DecodedFrame } from './decoded-frame';

/** A copy that is closed on its own, and can be kept without holding one of the decoder's few buffers. */
export async function copyFrame(frame: DecodedFrame): Promise<DecodedFrame> {
  const { pixels } = frame;
  if ('planes' in pixels)
    return frame.withPixels({
      ...pixels,
      planes: pixels.planes.map(({ data, stride }) => ({ data: data.slice(), stride })),
    });
  const { format, visibleRect, displayWidth, displayHeight, timestamp, colorSpace } = pixels;
  if (!format || !visibleRect) return frame.withPixels(pixels.clone());
  const memory = new Uint8Array(pixels.allocationSize());
  const layout = await pixels.copyTo(memory);
  const size = { codedWidth: visibleRect.width, codedHeight: visibleRect.height, displayWidth, displayHeight };
  return frame.withPixels(new VideoFrame(memory, { format, layout, timestamp, colorSpace, ...size }));
}
