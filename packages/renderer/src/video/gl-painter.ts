import {
  CURVE_LENGTH,
  chromaCosited,
  frameToRgb,
  hasAlphaPlane,
  isPlanar,
  orientation,
  planesToRgb,
  type Size,
  toneMapOf,
  unrotated,
} from '@anyvideo/wasm-decoder/pixels';
import { setUniforms } from 'twgl.js';
import type { Picture } from '../types';
import { columnsOf, dolbyVisionUniforms } from './dolby-vision';
import type { Gpu } from './gpu';
import type { Feature } from './shader';
import { SlowDrawDetector } from './slow-draw-detector';
import { PictureTextures, Texture } from './textures';

/** Pictures further apart than this many seconds are no guide to each other's motion. */
const MAX_NEIGHBOUR_GAP = 0.1;

/** Which field of an interlaced picture is shown, in order of time. */
export type Field = 'first' | 'second';

/**
 * Draws one sink's pictures with the page's shared WebGL2 context: it uploads the planes, runs the shader that converts
 * and scales them, and copies the result to the sink's canvas.
 */
export class GlPainter {
  readonly #gpu: Gpu;
  #current: PictureTextures;
  /** The picture before, for deinterlacing. */
  #before: PictureTextures;
  #curve: Texture | undefined;
  #image: ImageData | undefined;
  readonly #slowDraws = new SlowDrawDetector();

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#current = new PictureTextures(gpu);
    this.#before = new PictureTextures(gpu);
    gpu.precompile(['AREA']);
  }

  get lost(): boolean {
    return this.#gpu.gl.isContextLost();
  }

  prepare(picture: Picture): Promise<void> | undefined {
    const features = this.#features(picture);
    // Playback will want the cheap filter, but the first picture should not wait behind it.
    if (this.#gpu.isSoftware && this.#current.picture) this.#gpu.precompile(features);
    return this.#gpu.precompile(['AREA', ...features]);
  }

  /** Whether there is time to draw this picture twice, once for each field. */
  keepsUpWith(picture: Picture): boolean {
    return this.#canDraw(picture) && !this.#slowDraws.isSlow(performance.now());
  }

  /** Covers the target's canvas with the picture. False if this GPU cannot. `fleeting` is as in VideoSink. */
  paint(picture: Picture, target: CanvasRenderingContext2D, fleeting: boolean, field: Field): boolean {
    const { width, height } = target.canvas;
    if (!this.#setTarget(picture, target.canvas)) return false;
    const began = performance.now();
    const cheapFilter = fleeting && this.#wantsCheapFilter(picture);
    this.#render(picture, target.canvas, cheapFilter, false, field);
    target.globalCompositeOperation = 'copy';
    target.drawImage(this.#gpu.gl.canvas, 0, 0, width, height, 0, 0, width, height);
    if (fleeting) this.#slowDraws.note(began, performance.now(), cheapFilter);
    return !this.lost;
  }

  /**
   * The picture as an image that holds until the next call. Undefined where `paint` is quick, as on a real GPU, and for
   * alpha, which an ImageData cannot hold premultiplied.
   */
  paintInBackground(picture: Picture, size: Size, fleeting: boolean, field: Field): Promise<ImageData> | undefined {
    const { pixels } = picture;
    const isOpaque = isPlanar(pixels) && pixels.layout !== 'rgba' && !hasAlphaPlane(pixels);
    if (!this.#gpu.isSoftware || !isOpaque || !this.#setTarget(picture, size)) return;
    this.#render(picture, size, fleeting && this.#wantsCheapFilter(picture), true, field);
    if (this.#image?.width !== size.width || this.#image.height !== size.height)
      this.#image = new ImageData(size.width, size.height);
    const image = this.#image;
    return this.#gpu.readInto(image).then(() => image);
  }

  close(): void {
    this.#current.close();
    this.#before.close();
    this.#curve?.close();
    this.#gpu.release();
  }

  #setTarget(picture: Picture, size: Size): boolean {
    return this.#canDraw(picture) && this.#gpu.target(size);
  }

  #canDraw(picture: Picture): boolean {
    const { pixels } = picture;
    const deepPacked = isPlanar(pixels) && pixels.layout === 'rgba' && pixels.bitDepth > 8;
    return !deepPacked && Math.max(picture.width, picture.height) <= this.#gpu.maxSide;
  }

  #wantsCheapFilter(picture: Picture): boolean {
    const features = this.#features(picture);
    const isSlow = this.#gpu.isSoftware || this.#slowDraws.isSlow(performance.now());
    return isSlow && !features.includes('SPLIT_WORDS') && !this.#gpu.precompile(features);
  }

  #render(picture: Picture, size: Size, cheapFilter: boolean, upsideDown: boolean, field: Field): void {
    const { gl } = this.#gpu;
    const features = this.#features(picture);
    try {
      const program = this.#gpu.program(cheapFilter ? features : ['AREA', ...features]);
      if (this.#current.picture !== picture) {
        if (picture.scan !== 'progressive') [this.#current, this.#before] = [this.#before, this.#current];
        this.#current.upload(picture);
      }
      gl.useProgram(program.program);
      setUniforms(program, {
        ...this.#textureUniforms(picture, field),
        ...this.#colorUniforms(picture),
        ...geometryUniforms(picture, size, upsideDown),
      });
    } catch (error) {
      if (!this.lost) throw error;
    }
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  #features({ pixels, scan, color }: Picture): Feature[] {
    const features: Feature[] = [];
    if (scan !== 'progressive') features.push('INTERLACED');
    if (toneMapOf(color)) features.push('HDR');
    if (color.dolbyVision) features.push('DOLBY_VISION');
    if (isPlanar(pixels) && hasAlphaPlane(pixels)) features.push('ALPHA_PLANE');
    if (isPlanar(pixels) && pixels.bitDepth > 8 && !this.#gpu.norm16) features.push('SPLIT_WORDS');
    return features;
  }

  #textureUniforms({ time, width, height, scan }: Picture, field: Field): Record<string, unknown> {
    const before = this.#before.picture;
    const gap = before?.width === width && before.height === height ? time - before.time : 0;
    const uniforms: Record<string, unknown> = {
      hasBefore: gap > 0 && gap < MAX_NEIGHBOUR_GAP,
      keptField: (scan === 'bottom-first') === (field === 'first') ? 1 : 0,
      isSecondField: field === 'second',
    };
    for (let index = 0; index < 4; index++) {
      uniforms[`plane${index}`] = this.#current.planes[index]?.handle ?? null;
      uniforms[`before${index}`] = this.#before.planes[index]?.handle ?? null;
    }
    return uniforms;
  }

  #colorUniforms(picture: Picture): Record<string, unknown> {
    const { gl, norm16 } = this.#gpu;
    const { pixels } = picture;
    const bitDepth = isPlanar(pixels) ? pixels.bitDepth : 8;
    const toRgb = isPlanar(pixels) ? planesToRgb(picture, pixels) : frameToRgb(picture, pixels);
    const toneMap = toneMapOf(picture.color);
    if (toneMap) {
      this.#curve ??= new Texture(gl);
      this.#curve.putPixels(toneMap.curve, [gl.R16F, gl.RED, gl.FLOAT], CURVE_LENGTH, 1);
    }
    return {
      hasChroma: isPlanar(pixels) && pixels.planes.length >= 3,
      sampleScale: (bitDepth > 8 && norm16 ? 65535 : 255) / (2 ** bitDepth - 1),
      toRgb: columnsOf(toRgb),
      ...(picture.color.dolbyVision && dolbyVisionUniforms(picture.color.dolbyVision)),
      ...(toneMap && { curve: this.#curve?.handle, gamut: toneMap.gamut }),
    };
  }
}

function geometryUniforms(picture: Picture, canvas: Size, upsideDown: boolean): Record<string, unknown> {
  const { pixels, width, height } = picture;
  const shown = unrotated(picture, canvas);
  const subsampled = isPlanar(pixels) && pixels.layout === 'yuv';
  const [x, y] = subsampled ? [2 ** -pixels.chromaShiftX, 2 ** -pixels.chromaShiftY] : [1, 1];
  const [cositedX, cositedY] = chromaCosited(picture.color);
  const footprint = (scaleX: number, scaleY: number) => [
    Math.max(1, (scaleX * width) / shown.width),
    Math.max(1, (scaleY * height) / shown.height),
  ];
  return {
    orientation: orientation(picture).map((value, index) => (upsideDown && index % 2 ? -value : value)),
    lumaGrid: [width, height, 0, 0],
    chromaGrid: [width * x, height * y, cositedX ? (1 - x) / 2 : 0, cositedY ? (1 - y) / 2 : 0],
    lumaFootprint: footprint(1, 1),
    chromaFootprint: footprint(x, y),
  };
}
