import { isPlanar, orientation, paintRgba, type Size, unrotated } from '@anyvideo/wasm-decoder/pixels';
import type { Picture, PlanarPixels } from '../types';

/** Converting more pixels than this in one go would make a long task. */
const MAX_PIXELS = 1280 * 720;
/** Samples a side for each pixel, which bounds the work however large the picture is. */
const MAX_TAPS = 2;

/** Draws with a 2D canvas alone: without WebGL2, and for pictures that are too large for a texture. */
export class CpuPainter {
  readonly #scratch = document.createElement('canvas');
  #image: ImageData | undefined;

  /** Covers the target's canvas with the picture. */
  paint(picture: Picture, target: CanvasRenderingContext2D): void {
    const { pixels } = picture;
    const { canvas } = target;
    target.globalCompositeOperation = 'copy';
    target.imageSmoothingQuality = 'medium';
    if (isPlanar(pixels)) {
      target.drawImage(this.#convert(picture, pixels, canvas), 0, 0, canvas.width, canvas.height);
      return;
    }
    const { width, height } = unrotated(picture, canvas);
    target.setTransform(...orientation(picture), canvas.width / 2, canvas.height / 2);
    target.drawImage(pixels, -width / 2, -height / 2, width, height);
    target.resetTransform();
  }

  #convert(picture: Picture, pixels: PlanarPixels, shown: Size): HTMLCanvasElement {
    const excess = Math.max(1, Math.sqrt((shown.width * shown.height) / MAX_PIXELS));
    const [width, height] = [Math.ceil(shown.width / excess), Math.ceil(shown.height / excess)];
    if (this.#image?.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(width, height);
      Object.assign(this.#scratch, { width, height });
    }
    paintRgba(picture, pixels, this.#image, this.#image, MAX_TAPS);
    this.#scratch.getContext('2d')?.putImageData(this.#image, 0, 0);
    return this.#scratch;
  }
}
