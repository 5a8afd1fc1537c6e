import type { RawPicture } from './decoder';

/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;

/** Of pictures in display order, those that are on screen at any of the rising `times`. It ends after the last. */
export async function* picturesAt(pictures: AsyncIterable<RawPicture>, times: number[]): AsyncGenerator<RawPicture> {
  let served = 0;
  /** The latest picture, until the next one tells whether it is on screen at a wanted time. */
  let held: RawPicture | undefined;
  try {
    for await (const picture of pictures) {
      const before = served;
      while (held && (times[served] ?? Infinity) + TOLERANCE < picture.time) served++;
      const previous = held;
      held = picture;
      if (previous && served > before) yield previous;
      else previous?.release();
      if (served === times.length) return;
    }
    const last = held;
    held = undefined;
    if (last) yield last;
  } finally {
    held?.release();
  }
}
