import { hasAlphaPlane, isPlanar, type Plane, planesOf } from '@anyvideo/wasm-decoder/pixels';
import type { Picture } from '../types';
import type { Gpu } from './gpu';

/** One texture, which keeps its storage for as long as what is put in it keeps its shape. */
export class Texture {
  readonly handle: WebGLTexture;
  readonly #gl: WebGL2RenderingContext;
  #shape = '';

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.handle = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, this.handle);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  }

  /** `rowLength` is the stride in pixels. */
  putPixels(
    pixels: ArrayBufferView,
    [internalFormat, format, type]: [number, number, number],
    width: number,
    height: number,
    rowLength = 0,
  ): void {
    const gl = this.#gl;
    const shape = [internalFormat, width, height].join();
    gl.bindTexture(gl.TEXTURE_2D, this.handle);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, rowLength);
    if (shape === this.#shape) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, format, type, pixels);
    else gl.texImage2D(gl.TEXTURE_2D, 0, internalFormat, width, height, 0, format, type, pixels);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
    this.#shape = shape;
  }

  putFrame(frame: VideoFrame, width: number, height: number): void {
    const gl = this.#gl;
    // The upload would scale a frame to its display size, which blurs it and mixes its fields.
    const scaled = frame.displayWidth !== width || frame.displayHeight !== height;
    const square = scaled ? new VideoFrame(frame, { displayWidth: width, displayHeight: height }) : frame;
    gl.bindTexture(gl.TEXTURE_2D, this.handle);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, square);
    if (scaled) square.close();
    this.#shape = '';
  }

  close(): void {
    this.#gl.deleteTexture(this.handle);
  }
}

/** One picture on the GPU. Alpha, if it is a plane of its own, is always number 3. */
export class PictureTextures {
  readonly planes: Texture[] = [];
  picture: Picture | undefined;
  readonly #gpu: Gpu;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  upload(picture: Picture): void {
    const { pixels } = picture;
    this.picture = undefined;
    if (isPlanar(pixels))
      planesOf(picture, pixels).forEach((plane, index, { length }) => {
        this.#putPlane(hasAlphaPlane(pixels) && index === length - 1 ? 3 : index, plane);
      });
    else this.#texture(0).putFrame(pixels, picture.width, picture.height);
    this.picture = picture;
  }

  close(): void {
    for (const texture of this.planes.splice(0)) texture?.close();
  }

  #texture(index: number): Texture {
    this.planes[index] ??= new Texture(this.#gpu.gl);
    return this.planes[index];
  }

  #putPlane(index: number, { data, stride, width, height, bytesPerPixel }: Plane): void {
    const { gl, norm16 } = this.#gpu;
    const put = (pixels: ArrayBufferView, ...format: [number, number, number]) =>
      this.#texture(index).putPixels(pixels, format, width, height, stride / bytesPerPixel);
    const words = () => new Uint16Array(data.buffer, data.byteOffset, data.length >> 1);
    if (bytesPerPixel === 1) put(data, gl.R8, gl.RED, gl.UNSIGNED_BYTE);
    else if (bytesPerPixel === 4) put(data, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE);
    else if (!norm16) put(data, gl.RG8, gl.RG, gl.UNSIGNED_BYTE);
    else put(words(), norm16.R16_EXT, gl.RED, gl.UNSIGNED_SHORT);
  }
}
