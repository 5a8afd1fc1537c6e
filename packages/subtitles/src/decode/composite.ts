import type { Sprite } from '../types';

/** One of libass's images: a colour, and a mask in its memory. */
export interface Mask {
  dst_x: number;
  dst_y: number;
  w: number;
  h: number;
  stride: number;
  bitmap: number;
  /** 0xRRGGBBTT, where TT is transparency. */
  color: number;
}

/** Paints masks over each other, into one sprite that just holds them; null when they cover nothing. */
export function composite(all: Mask[], memory: Uint8Array): Sprite | null {
  const masks = all.filter(({ w, h }) => w > 0 && h > 0);
  if (!masks.length) return null;
  let [x, y, right, bottom] = [Infinity, Infinity, 0, 0];
  for (const mask of masks) {
    x = Math.min(x, mask.dst_x);
    y = Math.min(y, mask.dst_y);
    right = Math.max(right, mask.dst_x + mask.w);
    bottom = Math.max(bottom, mask.dst_y + mask.h);
  }
  const [width, height] = [right - x, bottom - y];
  const pixels = new Uint8ClampedArray(4 * width * height);

  for (const { dst_x, dst_y, w, h, stride, bitmap, color } of masks) {
    const [red, green, blue] = [color >>> 24, (color >>> 16) & 255, (color >>> 8) & 255];
    const opacity = (255 - (color & 255)) / 255 / 255;
    for (let row = 0; row < h; row++) {
      let at = 4 * ((dst_y - y + row) * width + dst_x - x);
      for (let from = bitmap + row * stride, end = from + w; from < end; from++, at += 4) {
        const over = (memory[from] as number) * opacity;
        if (!over) continue;
        const under = ((pixels[at + 3] as number) / 255) * (1 - over);
        const kept = under / (over + under);
        pixels[at] = red + ((pixels[at] as number) - red) * kept;
        pixels[at + 1] = green + ((pixels[at + 1] as number) - green) * kept;
        pixels[at + 2] = blue + ((pixels[at + 2] as number) - blue) * kept;
        pixels[at + 3] = 255 * (over + under);
      }
    }
  }
  return { x, y, width, height, pixels };
}
