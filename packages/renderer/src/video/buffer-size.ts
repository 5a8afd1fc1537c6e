import type { Size } from '@anyvideo/wasm-decoder/pixels';
import type { Picture } from '../types';

/** The most that every browser lets a canvas have on a side. */
const MAX_CANVAS_SIDE = 16384;

/**
 * The size of canvas that shows the picture pixel for pixel in `box` (CSS pixels), and never more than its display
 * size, which is also what a null `box` gets.
 */
export function bufferSize(picture: Picture, box: Size | null, objectFit = 'contain', pixelRatio = 1): Size {
  const { displayWidth, displayHeight } = picture;
  let scale = Math.min(1, MAX_CANVAS_SIDE / Math.max(displayWidth, displayHeight));
  // With 'none', and with 'scale-down' in a large box, the canvas's own size decides how large it appears.
  if (box && objectFit !== 'none') {
    const fit = objectFit === 'cover' || objectFit === 'fill' ? Math.max : Math.min;
    scale = Math.min(scale, fit(box.width / displayWidth, box.height / displayHeight) * Math.max(1, pixelRatio));
  }
  const side = (length: number) => Math.max(1, Math.round(length * scale));
  return { width: side(displayWidth), height: side(displayHeight) };
}
