import { isPlanar } from '@anyvideo/wasm-decoder/pixels';
import type { Picture, PlanarPixels } from '../types';

/** The formats of software decoders. Hardware ones give NV12 or none, and their frames stay on the GPU. */
const PLANAR_FORMAT = /^I4(20|22|44)A?(?:P(10|12))?$/;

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
    const [, sampling, depth = 8] = PLANAR_FORMAT.exec(frame.format ?? '') ?? [];
    if (!sampling || frame.visibleRect?.width !== width || frame.visibleRect.height !== height) return picture;
    const size = frame.allocationSize();
    this.#spare = this.#spare.filter((buffer) => buffer.length === size);
    let buffer: Uint8Array | undefined = this.#spare.pop() ?? new Uint8Array(size);
    const memory = buffer;
    const layout = await frame.copyTo(memory).catch(() => undefined);
    if (!layout) return picture;
    const pixels: PlanarPixels = {
      layout: picture.color.matrix === 0 && sampling === '44' ? 'gbr' : 'yuv',
      bitDepth: Number(depth),
      chromaShiftX: sampling === '44' ? 0 : 1,
      chromaShiftY: sampling === '20' ? 1 : 0,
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
