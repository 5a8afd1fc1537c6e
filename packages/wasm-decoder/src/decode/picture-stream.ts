import { AnyVideoError } from '@anyvideo/runtime';
import { DecodePass, type DecodePassOptions } from './decode-pass';
import type { RawPicture } from './decoder';

/** Seconds: less than any frame lasts, and more than a source rounds by. */
const REWIND = 0.002;

/**
 * The pictures of a range in display order, from the one that is on screen at its start.
 *
 * A key frame may give its first picture only after the start: with gradual refresh, or because the index is wrong to
 * call it one. That shows only by decoding, so the stream then goes back to the key frame before, and from there in
 * growing steps. If there are packets but no picture comes of them, it fails.
 */
export async function* pictureStream(options: DecodePassOptions, canRewind: boolean): AsyncGenerator<RawPicture> {
  const { packets, slot, track, range } = options;
  let pass = new DecodePass(options);
  try {
    await pass.decodeFirstPicture();
    for (
      let from = range.start, step = REWIND;
      canRewind && from > 0 && pass.missedStart;
      step = Math.max(step * 4, 1)
    ) {
      from = Math.min(from, pass.keyFrameTime) - step;
      await pass.close();
      packets.rewind(from);
      pass = new DecodePass(options);
      await pass.decodeFirstPicture();
    }
    if (pass.cameToNothing) {
      const code = slot.kind === 'webcodecs' ? 'webcodecs-failed' : 'damaged';
      throw new AnyVideoError(
        code,
        `No picture of the ${track.config.codec} track can be decoded from ${range.start} s on.`,
      );
    }
    yield* pass.pictures();
  } finally {
    await pass.close();
  }
}
