/** Seconds over which the arrival of data is measured. */
const WINDOW = 1.5;
/** Seconds of buffer that are kept against network jitter. */
const MARGIN = 0.1;
/** Seconds. A smaller excess of buffer is caught up by playing faster, and a larger one by a jump. */
const JUMP = 0.5;
const HURRY_RATE = 1.15;

interface Sample {
  now: number;
  edge: number;
  lag: number;
}

/**
 * Keeps playback close to the newest data of a live stream (the live edge), by advising a faster rate or a jump. Data
 * that arrives much faster than it plays is a recording or a burst, and is left alone.
 */
export class LiveEdge {
  #samples: Sample[] = [];

  /** `now` is wall-clock seconds and `edge` the end of what is buffered. */
  advise(now: number, edge: number, time: number): { rate: number; jumpTo?: number } {
    const samples = this.#samples;
    samples.push({ now, edge, lag: edge - time });
    while (samples[1] && now - samples[1].now >= WINDOW) samples.shift();
    const [first] = samples;
    if (!first || now - first.now < WINDOW) return { rate: 1 };
    const pace = (edge - first.edge) / (now - first.now);
    // The smallest lag counts, because data that comes in fragments needs a buffer of one fragment's length.
    const surplus = Math.min(...samples.map(({ lag }) => lag)) - MARGIN;
    if (pace < 0.5 || pace > 1.5 || surplus < MARGIN / 2) return { rate: 1 };
    if (surplus < JUMP) return { rate: edge - time > 1.5 * MARGIN ? HURRY_RATE : 1 };
    this.reset();
    return { rate: 1, jumpTo: time + surplus };
  }

  reset(): void {
    this.#samples = [];
  }
}
