import type { RawPicture } from './decoder';

/** Seconds. The page itself drops pictures that are less late than this. */
const TOO_LATE = 0.1;
/** Milliseconds. A decoder that cannot catch up still shows a picture this often. */
const LONGEST_WAIT = 100;

/**
 * Leaves out the pictures that playback has already passed. Sending one to the page takes several tasks there, so on a
 * busy machine the page may take fewer pictures a second than the video has, and video would fall ever further behind
 * the audio. The last picture is always kept. `clock` gives the playback position, or undefined when it is stopped.
 * Each picture comes with the number that were left out just before it.
 */
export async function* dropLatePictures(
  pictures: AsyncIterable<RawPicture>,
  clock: () => number | undefined,
): AsyncGenerator<{ picture: RawPicture; dropped: number }> {
  let dropped = 0;
  let late: RawPicture | undefined;
  let deadline = -Infinity;
  try {
    for await (const picture of pictures) {
      if (late) dropped++;
      late?.release();
      late = undefined;
      if (picture.time + picture.duration + TOO_LATE < (clock() ?? -Infinity) && performance.now() < deadline) {
        late = picture;
        continue;
      }
      yield { picture, dropped };
      dropped = 0;
      deadline = performance.now() + LONGEST_WAIT;
    }
    const last = late;
    late = undefined;
    if (last) yield { picture: last, dropped };
  } finally {
    late?.release();
  }
}
