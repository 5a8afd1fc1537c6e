import type { SubtitleBitmap } from '../types';
import { moveInside } from './cue-layout';
import { paintSprite } from './sprite';
import { setBox } from './stage';
import type { Box, Stage } from './types';

const WIDEST_STANDARD_DEFINITION = 720;

/** Scales the lines of one half of the picture together, away from the edge that they lie along and no wider than `room`. */
function scaleLines(boxes: Box[], wanted: number, room: number, growsUp: boolean): void {
  const [left, right] = [Math.min(...boxes.map(({ x }) => x)), Math.max(...boxes.map(({ x, width }) => x + width))];
  const scale = Math.min(wanted, Math.max(1, room / (right - left)));
  if (scale === 1) return;
  const originX = (left + right) / 2;
  const originY = growsUp
    ? Math.max(...boxes.map(({ y, height }) => y + height))
    : Math.min(...boxes.map(({ y }) => y));
  for (const box of boxes) {
    box.x = originX + (box.x - originX) * scale;
    box.y = originY + (box.y - originY) * scale;
    box.width *= scale;
    box.height *= scale;
  }
}

/** Where the sprites go in the layer. */
export function placeSprites(
  { width, height, sprites }: SubtitleBitmap,
  { picture, layer, floor }: Stage,
  scale = 1,
): Box[] {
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
  const low = boxes.filter((box) => box.y > layer.height / 2);
  const high = boxes.filter((box) => !low.includes(box));
  scaleLines(low, scale, layer.width, true);
  scaleLines(high, scale, layer.width, false);
  const rise = Math.max(0, ...low.map((box) => box.y + box.height - floor));
  return boxes.map((box) => moveInside(low.includes(box) ? { ...box, y: box.y - rise } : box, layer));
}

/** Shows bitmap cues, each sprite on a canvas that the browser scales. */
export class BitmapView {
  readonly element = document.createElement('div');
  #canvases = new Map<SubtitleBitmap, HTMLCanvasElement[]>();

  show(bitmaps: SubtitleBitmap[], stage: Stage, scale: number): void {
    const paint = ({ sprites }: SubtitleBitmap) =>
      sprites.map((sprite) => paintSprite(document.createElement('canvas'), sprite));
    this.#canvases = new Map(bitmaps.map((bitmap) => [bitmap, this.#canvases.get(bitmap) ?? paint(bitmap)]));
    for (const [bitmap, canvases] of this.#canvases) {
      placeSprites(bitmap, stage, scale).forEach((box, index) => {
        setBox(canvases[index] as HTMLCanvasElement, box);
      });
    }
    this.element.replaceChildren(...[...this.#canvases.values()].flat());
  }
}
