import type { Ranges } from '@anyvideo/core';
import type { Feed } from '@anyvideo/wasm-decoder';

/** Playback that ends further than this from the stated duration corrects it. */
const SLACK = 0.5;

/** A feed's duration, as far as playback has not proved it wrong. */
export class Duration {
  seconds: number;
  #stated: number;

  constructor(
    private readonly feed: Feed,
    private readonly onChange: (seconds: number) => void,
  ) {
    this.seconds = this.#stated = feed.status.duration;
  }

  followFeed(): void {
    const { duration } = this.feed.status;
    if (Object.is(duration, this.#stated)) return;
    this.#stated = duration;
    this.#set(duration);
  }

  /** Only what is decoded proves the media longer: the clock also runs on while a slow decoder lags. */
  decodedUpTo(time: number): void {
    if (time > this.seconds + SLACK && !this.feed.exact) this.#set(time);
  }

  endedAt(time: number): void {
    if (Math.abs(time - this.seconds) > SLACK && !this.feed.exact) this.#set(time);
  }

  /** Ranges that reached the feed's duration reach this one. */
  fit(ranges: Ranges): Ranges {
    if (this.seconds === this.#stated) return ranges;
    const held = ranges.filter(([start]) => start < this.seconds);
    return held.map(([start, end]) => [start, end >= this.#stated ? this.seconds : Math.min(end, this.seconds)]);
  }

  #set(seconds: number): void {
    this.seconds = seconds;
    this.onChange(seconds);
  }
}
