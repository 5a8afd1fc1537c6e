// https://w3c.github.io/media-playback-quality/
import type { Player } from '../player';
import { assertInternal, standInFor } from '../webidl/interface';

/** A snapshot of how many frames have been shown or dropped, as `getVideoPlaybackQuality()` returns it. */
export class VideoPlaybackQuality {
  readonly #creationTime = performance.now();
  readonly #quality: Partial<Player['quality']>;

  constructor(key: symbol, quality?: Player['quality']) {
    assertInternal(key);
    this.#quality = { ...quality };
  }

  get creationTime(): number {
    return this.#creationTime;
  }

  get totalVideoFrames(): number {
    return this.#quality.totalFrames ?? 0;
  }

  get droppedVideoFrames(): number {
    return this.#quality.droppedFrames ?? 0;
  }

  /** Deprecated by its spec, and 0 in every browser that has it. */
  get corruptedVideoFrames(): number {
    return 0;
  }
}
standInFor('VideoPlaybackQuality', VideoPlaybackQuality);
