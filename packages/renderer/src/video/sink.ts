import type { Size } from '@anyvideo/wasm-decoder/pixels';
import type { Picture, VideoSink } from '../types';
import { bufferSize } from './buffer-size';
import { CpuPainter } from './cpu-painter';
import { FrameUnpacker } from './frame-planes';
import { type Field, GlPainter } from './gl-painter';
import { acquireGpu } from './gpu';

/** A canvas that is not laid out is drawn as if in this box: cheap, yet ready to be shown or read. */
const UNSEEN_BOX: Size = { width: 320, height: 320 };

/** Makes a VideoSink. Put its canvas in the page, and give it a size in CSS. */
export function createVideoSink(): VideoSink {
  return new CanvasSink();
}

function context2d(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser gave no 2D canvas to show the picture on');
  return context;
}

/**
 * Keeps the current picture, and a 2D canvas that shows it at the size at which it is seen. The page's CSS must size
 * the canvas, since its own size follows its box.
 */
class CanvasSink implements VideoSink {
  readonly canvas = document.createElement('canvas');
  readonly #context = context2d(this.canvas);
  readonly #observer = new ResizeObserver(([entry]) => {
    this.#box = entry?.contentRect;
    this.#refit();
  });
  readonly #unpacker = new FrameUnpacker();
  #gl: GlPainter | undefined;
  #cpu: CpuPainter | undefined;
  #picture: Picture | undefined;
  #field: Field = 'first';
  #box: Size | undefined;
  #pinned = false;
  #closed = false;

  constructor() {
    const { canvas } = this;
    try {
      // This box also changes with the zoom and the screen.
      this.#observer.observe(canvas, { box: 'device-pixel-content-box' });
    } catch {
      this.#observer.observe(canvas);
    }
    // Nothing else tells of a change of object-fit while paused.
    canvas.style.transition = 'object-fit 1ms step-start allow-discrete';
    canvas.addEventListener('transitionend', () => this.#refit());
    canvas.addEventListener('contextrestored', () => this.#redraw());
    this.#glPainter();
  }

  async prepare(given: Picture): Promise<Picture> {
    // Without WebGL2, the browser converts a VideoFrame faster than we can.
    const picture = this.#glPainter() ? await this.#unpacker.unpack(given) : given;
    // Waiting for the shader polls with timers, which a hidden page throttles. There a blocking compile does no harm.
    if (!document.hidden) await this.#glPainter()?.prepare(picture);
    return picture;
  }

  draw(picture: Picture, fleeting = false): void {
    if (this.#closed) {
      picture.close();
      return;
    }
    this.#replace(picture);
    this.#resize(picture);
    this.#paint(picture, this.#context, fleeting);
  }

  drawInBackground(picture: Picture, fleeting: boolean): Promise<void> | undefined {
    const painting = this.#paintInBackground(picture, fleeting, 'first');
    if (painting) this.#replace(picture);
    return painting;
  }

  drawSecondField(): Promise<void> | undefined {
    const picture = this.#picture;
    if (!picture || !this.#glPainter()?.keepsUpWith(picture)) return;
    this.#field = 'second';
    const painting = this.#paintInBackground(picture, true, 'second');
    if (!painting) this.#paint(picture, this.#context, true);
    return painting;
  }

  clear(): void {
    // Clearing a canvas that has never been drawn on would make the browser allocate its pixels.
    if (!this.#picture) return;
    this.#picture.close();
    this.#picture = undefined;
    this.#context.clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  async snapshot(): Promise<ImageBitmap | null> {
    if (!this.#picture) return null;
    const canvas = Object.assign(document.createElement('canvas'), bufferSize(this.#picture, null));
    this.#paint(this.#picture, context2d(canvas));
    return createImageBitmap(canvas);
  }

  pinFullSize(pin: boolean): void {
    this.#pinned = pin;
    this.#refit();
  }

  close(): void {
    this.clear();
    this.#closed = true;
    this.#observer.disconnect();
    this.#gl?.close();
    this.#gl = this.#cpu = undefined;
  }

  #replace(picture: Picture): void {
    this.#picture?.close();
    this.#picture = picture;
    this.#field = 'first';
  }

  #paintInBackground(picture: Picture, fleeting: boolean, field: Field): Promise<void> | undefined {
    // Reading the picture back also polls with timers, so a hidden page draws directly.
    const painter = document.hidden ? undefined : this.#glPainter();
    return painter?.paintInBackground(picture, this.#sizeFor(picture), fleeting, field)?.then((image) => {
      if (this.#picture !== picture) return;
      this.#resize(picture);
      const { width, height } = this.canvas;
      if (painter.lost || image.width !== width || image.height !== height) this.#redraw();
      else this.#context.putImageData(image, 0, 0);
    });
  }

  #refit(): void {
    if (this.#picture && this.#resize(this.#picture)) this.#redraw();
  }

  #sizeFor(picture: Picture): Size {
    const { canvas } = this;
    // The observer reports only after the next layout, and a canvas may have been attached just now.
    const laidOut = this.#box?.width ? this.#box : { width: canvas.clientWidth, height: canvas.clientHeight };
    const box = laidOut.width && laidOut.height ? laidOut : UNSEEN_BOX;
    return bufferSize(picture, this.#pinned ? null : box, getComputedStyle(canvas).objectFit, devicePixelRatio);
  }

  /** Returns whether the size changed, which wipes the canvas. */
  #resize(picture: Picture): boolean {
    const { canvas } = this;
    const size = this.#sizeFor(picture);
    if (size.width === canvas.width && size.height === canvas.height) return false;
    Object.assign(canvas, size);
    return true;
  }

  #redraw(): void {
    if (this.#picture) this.#paint(this.#picture, this.#context);
  }

  #paint(picture: Picture, target: CanvasRenderingContext2D, fleeting = false): void {
    if (this.#glPainter()?.paint(picture, target, fleeting, this.#field)) return;
    this.#cpu ??= new CpuPainter();
    this.#cpu.paint(picture, target);
  }

  #glPainter(): GlPainter | undefined {
    if (this.#closed || (this.#gl && !this.#gl.lost)) return this.#gl;
    this.#gl?.close();
    const gpu = acquireGpu();
    this.#gl = gpu && new GlPainter(gpu);
    return this.#gl;
  }
}
