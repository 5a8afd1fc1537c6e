/** No codec delays a picture by more than this many others. */
const MAX_HELD = 16;

/**
 * Puts pictures that may come in decode order into display order, by their times.
 *
 * B-frames are decoded after the picture that follows them on screen, and before the next such picture. So once a
 * picture comes that is later than all before it, those are complete.
 */
export class ReorderBuffer<Picture extends { time: number }> {
  /** In display order. */
  readonly #held: Picture[] = [];

  /** Takes a picture, and gives those that are now due. */
  add(picture: Picture): Picture[] {
    const earlier = this.#held.findLastIndex(({ time }) => time <= picture.time) + 1;
    const isLatest = earlier === this.#held.length;
    this.#held.splice(earlier, 0, picture);
    return this.#held.splice(0, isLatest ? earlier : Math.max(this.#held.length - MAX_HELD, 0));
  }

  flush(): Picture[] {
    return this.#held.splice(0);
  }
}
