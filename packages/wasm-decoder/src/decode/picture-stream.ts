import { DecodePass, type DecodePassOptions } from './decode-pass';
import type { RawPicture } from './decoder';

/** Seconds: less than any frame lasts, and more than a source rounds by. */
const REWIND = 0.002;

/**
 * The pictures of a range in display order, from the one that is on screen at its start.
 *
 * With gradual refresh, a key frame gives its first whole picture only some frames later, which may be after the
 * start. That shows only by decoding, so the stream then goes back once, to the key frame before.
 */
export async function* pictureStream(options: DecodePassOptions, canRewind: boolean): AsyncGenerator<RawPicture> {
  let pass = new DecodePass(options);
  try {
    await pass.decodeFirstPicture();
    if (canRewind && pass.missedStart) {
      await pass.close();
      options.packets.rewind(pass.keyFrameTime - REWIND);
      pass = new DecodePass(options);
      await pass.decodeFirstPicture();
    }
    yield* pass.pictures();
  } finally {
    await pass.close();
  }
}
