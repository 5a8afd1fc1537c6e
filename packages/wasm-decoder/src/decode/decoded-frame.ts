import { colorSpaceOf } from '../codecs/color-space';
import type { ColorInfo, Picture, PlanarPixels } from '../types';
import type { BufferHandle, PictureMessage } from './protocol';

/** A decoded picture. Close it as soon as it is used: decoders have few buffers, and its pixels are gone afterwards. */
export class DecodedFrame implements Picture {
  declare readonly time: number;
  declare readonly duration: number;
  declare readonly width: number;
  declare readonly height: number;
  declare readonly displayWidth: number;
  declare readonly displayHeight: number;
  declare readonly rotation: Picture['rotation'];
  declare readonly mirrored: boolean;
  declare readonly color: ColorInfo;
  declare readonly scan: Picture['scan'];
  /** Planes from WebAssembly, or a VideoFrame from WebCodecs. */
  declare readonly pixels: PlanarPixels | VideoFrame;
  #release: (() => void) | undefined;

  /** @internal */
  constructor({ handle, ...picture }: PictureMessage, giveBack: (handle: BufferHandle) => void) {
    Object.assign(this, picture);
    this.#release = () => (handle === undefined ? (picture.pixels as VideoFrame).close() : giveBack(handle));
  }

  /**
   * The picture as a VideoFrame of its own, for `drawImage` or an encoder; close that too. It is neither rotated nor
   * mirrored. Throws for pixels that the browser has no format for.
   */
  toVideoFrame(): VideoFrame {
    if (!this.#release) throw new DOMException('The frame is closed.', 'InvalidStateError');
    const { pixels, displayWidth, displayHeight } = this;
    const display =
      this.rotation % 180
        ? { displayWidth: displayHeight, displayHeight: displayWidth }
        : { displayWidth, displayHeight };
    if (!('planes' in pixels)) return new VideoFrame(pixels, display);
    // A VideoFrame wants whole rows, even of the last one, and all planes in one buffer.
    let size = 0;
    const layout = pixels.planes.map(({ data, stride }) => {
      const offset = size;
      size += Math.ceil(data.length / stride) * stride;
      return { offset, stride };
    });
    const joined = new Uint8Array(size);
    for (const [index, { data }] of pixels.planes.entries()) joined.set(data, layout[index]?.offset);
    return new VideoFrame(joined, {
      format: formatOf(pixels),
      layout,
      codedWidth: this.width,
      codedHeight: this.height,
      ...display,
      timestamp: Math.round(this.time * 1e6),
      duration: Math.round(this.duration * 1e6),
      colorSpace: pixels.layout === 'yuv' ? colorSpaceOf(this.color) : undefined,
    });
  }

  close(): void {
    this.#release?.();
    this.#release = undefined;
  }
}

function formatOf({ layout, bitDepth, chromaShiftX, chromaShiftY, planes }: PlanarPixels): VideoPixelFormat {
  if (layout === 'rgba') return 'RGBA';
  const subsampling = [['I444'], ['I422', 'I420']][chromaShiftX]?.[chromaShiftY];
  if (layout !== 'yuv' || !subsampling)
    throw new DOMException(`VideoFrame has no format for these ${layout} pixels.`, 'NotSupportedError');
  return `${subsampling}${planes.length > 3 ? 'A' : ''}${bitDepth > 8 ? `P${bitDepth}` : ''}` as VideoPixelFormat;
}
