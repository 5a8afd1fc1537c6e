import { isPlanar, samplingOf } from '@anyvideo/wasm-decoder/pixels';
import type { Picture, PlanarPixels } from '../types';

/**
 * Turns VideoFrames that lie in main memory into raw planes, in pooled buffers. The browser's own conversion of them
 * is slower, keeps only 8 bits, and in Chromium is up to 10 levels off in strong blues.
 */
export class FrameUnpacker {
  #spare: Uint8Array[] = [];

  /** Closes the picture and returns its replacement, or returns it as it is. */
  async unpack(picture: Picture): Promise<Picture> {
    const { pixels: frame, time, duration, width, height, displayWidth, displayHeight } = picture;
    if (isPlanar(frame)) return picture;
    // Hardware decoders give NV12 or no format at all, and their frames stay on the GPU.
    const sampling = samplingOf(frame, picture.color.matrix);
    if (!sampling || frame.visibleRect?.width !== width || frame.visibleRect.height !== height) return picture;
    const size = frame.allocationSize();
    this.#spare = this.#spare.filter((buffer) => buffer.length === size);
    let buffer: Uint8Array | undefined = this.#spare.pop() ?? new Uint8Array(size);
    const memory = buffer;
    const layout = await frame.copyTo(memory).catch(() => undefined);
    if (!layout) return picture;
    const pixels: PlanarPixels = {
      ...sampling,
      planes: layout.map(({ offset, stride }) => ({ data: memory.subarray(offset), stride })),
    };
    const close = () => {
      if (buffer) this.#spare.push(buffer);
      buffer = undefined;
    };
    const { rotation, mirrored, color, scan } = picture;
    picture.close();
    return {
      time,
      duration,
      width,
      height,
      displayWidth,
      displayHeight,
      rotation,
      mirrored,
      color,
      scan,
      pixels,
      close,
    };
  }
}
