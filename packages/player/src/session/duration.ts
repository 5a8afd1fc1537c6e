import type { Ranges } from '@anyvideo/core';
import type { Feed } from '@anyvideo/wasm-decoder';
import type { FeedRules } from '../rules/feed-rules';

/** The duration that the element reports: the one that the feed states, until decoding proves that wrong. */
export class Duration {
  seconds: number;
  #stated: number;

  constructor(
    private readonly feed: Feed,
    private readonly rules: FeedRules,
    private readonly onChange: (seconds: number) => void,
  ) {
    this.seconds = this.#stated = feed.status.duration;
  }

  /** Adopts the feed's duration if that has changed, in place of any correction. */
  followFeed(): void {
    const { duration } = this.feed.status;
    if (Object.is(duration, this.#stated)) return;
    this.#stated = this.seconds = duration;
    this.onChange(duration);
  }

  /** Only decoded output proves the media longer. The clock does not, as it runs on while a slow decoder lags. */
  decodedUpTo(time: number): void {
    if (time > this.seconds) this.endedAt(time);
  }

  /** The last picture or sound ends at `time`. */
  endedAt(time: number): void {
    const corrected = this.rules.correctDuration(this.seconds, time);
    if (Object.is(corrected, this.seconds)) return;
    this.seconds = corrected;
    this.onChange(corrected);
  }

  /** Fits the feed's ranges to a corrected duration: one that reached the stated end reaches the real end. */
  fit(ranges: Ranges): Ranges {
    if (this.seconds === this.#stated) return ranges;
    const held = ranges.filter(([start]) => start < this.seconds);
    return held.map(([start, end]) => [start, end >= this.#stated ? this.seconds : Math.min(end, this.seconds)]);
  }
}
