import type { RawPicture } from './decoder';
import type { ReadRange } from './protocol';

/** WebCodecs rounds times to microseconds. */
const TOLERANCE = 1e-5;

/** Lets a picture be given out any number of times. It is released once all the loans are, and `release` is called. */
function lendable(picture: RawPicture) {
  let owners = 1;
  const release = () => void (--owners || picture.release());
  const lend = (): RawPicture => {
    if ('planes' in picture.pixels) {
      owners++;
      return { ...picture, release };
    }
    const frame = picture.pixels.clone();
    return { ...picture, pixels: frame, release: () => frame.close() };
  };
  return { time: picture.time, lend, release };
}

/**
 * Gives the picture that is on screen at `range.start`, each time that it is asked. The caller may move the start
 * forwards in between, which costs only the pictures up to there, and not those from the key frame again.
 */
export async function* stillPictures(
  pictures: AsyncGenerator<RawPicture>,
  range: ReadRange,
): AsyncGenerator<RawPicture> {
  const first: RawPicture | undefined = (await pictures.next()).value;
  if (!first) return;
  let shown = lendable(first);
  let next: RawPicture | undefined;
  try {
    for (;;) {
      yield shown.lend();
      // Only the picture that follows tells whether this one is still on screen, as durations can be wrong.
      while (shown.time < range.start - TOLERANCE) {
        next ??= (await pictures.next()).value;
        if (!next || next.time > range.start + TOLERANCE) break;
        shown.release();
        shown = lendable(next);
        next = undefined;
      }
    }
  } finally {
    shown.release();
    next?.release();
    await pictures.return(undefined);
  }
}
