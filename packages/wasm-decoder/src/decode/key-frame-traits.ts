import { type StatedTraits, statedTraits } from '../codecs/stated-traits';
import type { CodecConfig, Packet } from '../types';
import type { RawPicture } from './decoder';

/**
 * Gives decoded pictures what their key frame states about them. No decoder tells the orientation, and WebCodecs also
 * loses the pixel aspect, and any colour that is only partly specified.
 */
export class KeyFrameTraits {
  /** The key frame of the last picture out, and those that have been sent to the decoder since. */
  readonly #keyFrames: Array<{ time: number; traits: StatedTraits }> = [];

  note(config: CodecConfig, { time, data }: Packet): void {
    const traits = statedTraits(config, data);
    // An orientation holds until another is stated.
    traits.orientation ??= this.#keyFrames.at(-1)?.traits.orientation;
    this.#keyFrames.push({ time, traits });
  }

  apply(picture: RawPicture): void {
    // WebCodecs rounds times to microseconds.
    while ((this.#keyFrames[1]?.time ?? Infinity) <= picture.time + 1e-5) this.#keyFrames.shift();
    const { orientation, color, pixelAspect } = this.#keyFrames[0]?.traits ?? {};
    picture.orientation = orientation;
    if ('planes' in picture.pixels) return;
    if (color) picture.color = color;
    if (pixelAspect) picture.pixelAspect = pixelAspect;
  }
}
