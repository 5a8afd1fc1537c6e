/** Milliseconds. A GPU takes a draw in about one, and WebGL in software takes tens. */
const SLOW_DRAW = 8;
const SLOW_DRAWS_IN_A_ROW = 3;
/** Milliseconds without a draw that count as a pause. */
const REST = 250;

/** Watches how long draws block the page, to tell when playback should change to a cheaper scaling filter. */
export class SlowDrawDetector {
  #slowDraws = 0;
  #lastEnd = -Infinity;

  isSlow(now: number): boolean {
    return this.#slowDraws >= SLOW_DRAWS_IN_A_ROW && now - this.#lastEnd < REST;
  }

  /** Records a draw. One with the cheap filter says nothing about what the full filter would cost. */
  note(start: number, end: number, cheapFilter: boolean): void {
    this.#lastEnd = end;
    if (!cheapFilter) this.#slowDraws = end - start > SLOW_DRAW ? this.#slowDraws + 1 : 0;
  }
}
