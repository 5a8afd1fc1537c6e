import { importLazy } from '@anyvideo/runtime';
import { Closable } from '../closable';
import type * as Images from '../pixels/image.lazy';
import type { ImageOptions } from '../pixels/image-options';
import { planesToVideoFrame } from '../pixels/to-video-frame';
import type { ColorInfo, Picture, PlanarPixels } from '../types';
import type { BufferHandle, PictureMessage } from './protocol';

/** A decoded picture. Close it as soon as it is used: decoders have few buffers, and its pixels are gone afterwards. */
export class DecodedFrame extends Closable implements Picture {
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
  #closed = false;
  /** Conversions to an image that are under way. */
  #readers = 0;

  /** @internal */
  constructor({ handle, ...picture }: PictureMessage, giveBack: (handle: BufferHandle) => void) {
    super();
    Object.assign(this, picture);
    this.#release = () => (handle === undefined ? (picture.pixels as VideoFrame).close() : giveBack(handle));
  }

  /** The picture as a VideoFrame of its own, for an encoder; close that too. It is neither rotated nor mirrored. */
  toVideoFrame(): VideoFrame {
    this.#requireOpen();
    const { pixels, displayWidth, displayHeight } = this;
    const display =
      this.rotation % 180
        ? { displayWidth: displayHeight, displayHeight: displayWidth }
        : { displayWidth, displayHeight };
    return 'planes' in pixels ? planesToVideoFrame(this, pixels, display) : new VideoFrame(pixels, display);
  }

  /** The picture as the element would show it: upright sRGB, at the right aspect, deinterlaced and tone-mapped. */
  async toImageData(options: ImageOptions = {}): Promise<ImageData> {
    this.#requireOpen();
    this.#readers++;
    try {
      const images = await importLazy<typeof Images>(new URL('./anyvideo-image.lazy.js', import.meta.url));
      return await images.toImageData(this, options);
    } finally {
      this.#readers--;
      this.#releaseIfUnused();
    }
  }

  /** As `toImageData()`, for `drawImage()` and WebGL. Close the bitmap too. */
  async toImageBitmap(options?: ImageOptions): Promise<ImageBitmap> {
    if (!globalThis.createImageBitmap)
      throw new DOMException('There is no ImageBitmap here: use toImageData().', 'NotSupportedError');
    return createImageBitmap(await this.toImageData(options));
  }

  /** Gives the pixels back to the decoder. An image that was asked for before is still made. */
  close(): void {
    this.#closed = true;
    this.#releaseIfUnused();
  }

  /** A frame like this one, with pixels of its own that no decoder waits for. @internal */
  withPixels(pixels: PlanarPixels | VideoFrame): DecodedFrame {
    return new DecodedFrame({ ...this, pixels, handle: 'planes' in pixels ? 0 : undefined }, () => {});
  }

  #requireOpen(): void {
    if (this.#closed) throw new DOMException('The frame is closed.', 'InvalidStateError');
  }

  #releaseIfUnused(): void {
    if (!this.#closed || this.#readers) return;
    this.#release?.();
    this.#release = undefined;
  }
}
