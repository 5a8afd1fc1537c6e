import type { Sprite } from '../types';

export function paintSprite(canvas: HTMLCanvasElement, { pixels, width, height }: Sprite): HTMLCanvasElement {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
}
