import type { SubtitleBitmap } from '../types';
import { moveInside } from './cue-layout';
import { paintSprite } from './sprite';
import { setBox } from './stage';
import type { Box, Stage } from './types';

const WIDEST_STANDARD_DEFINITION = 720;

/** Where the sprites go in the layer. */
export function placeSprites({ width, height, sprites }: SubtitleBitmap, { picture, layer, floor }: Stage): Box[] {
  let [scaleX, scaleY] = [picture.width / width, picture.height / height];
  // A DVD's pixels stretch with its picture. A Blu-ray's are square, and its plane keeps bars that the video lost.
  if (width > WIDEST_STANDARD_DEFINITION) scaleX = scaleY = Math.max(scaleX, scaleY);
  const left = picture.x + (picture.width - width * scaleX) / 2;
  const top = picture.y + (picture.height - height * scaleY) / 2;
  const boxes = sprites.map((sprite) => ({
    x: left + sprite.x * scaleX,
    y: top + sprite.y * scaleY,
    width: sprite.width * scaleX,
    height: sprite.height * scaleY,
  }));
  // Lines that are sprites of their own rise together.
  const isLow = (box: Box) => box.y > layer.height / 2;
  const rise = Math.max(0, ...boxes.filter(isLow).map((box) => box.y + box.height - floor));
  return boxes.map((box) => moveInside(isLow(box) ? { ...box, y: box.y - rise } : box, layer));
}

/** Shows bitmap cues, each sprite on a canvas that the browser scales. */
export class BitmapView {
  readonly element = document.createElement('div');
  #canvases = new Map<SubtitleBitmap, HTMLCanvasElement[]>();

  show(bitmaps: SubtitleBitmap[], stage: Stage): void {
    const paint = ({ sprites }: SubtitleBitmap) =>
      sprites.map((sprite) => paintSprite(document.createElement('canvas'), sprite));
    this.#canvases = new Map(bitmaps.map((bitmap) => [bitmap, this.#canvases.get(bitmap) ?? paint(bitmap)]));
    for (const [bitmap, canvases] of this.#canvases) {
      placeSprites(bitmap, stage).forEach((box, index) => {
        setBox(canvases[index] as HTMLCanvasElement, box);
      });
    }
    this.element.replaceChildren(...[...this.#canvases.values()].flat());
  }
}
