/** Milliseconds. A GPU takes a draw in about one, and WebGL in software takes tens. */
const SLOW_DRAW = 8;
const SLOW_DRAWS_IN_A_ROW = 3;
/** Milliseconds without a draw that count as a pause. */
const REST = 250;

/** Tells from how long draws block the page whether playback can afford the best filter. */
export class Strain {
  #slowDraws = 0;
  #lastEnd = -Infinity;

  isHigh(now: number): boolean {
    return this.#slowDraws >= SLOW_DRAWS_IN_A_ROW && now - this.#lastEnd < REST;
  }

  /** A `hasty` draw used the cheap filter, and says nothing of the best. */
  note(start: number, end: number, hasty: boolean): void {
    this.#lastEnd = end;
    if (!hasty) this.#slowDraws = end - start > SLOW_DRAW ? this.#slowDraws + 1 : 0;
  }
}
