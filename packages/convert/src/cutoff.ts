const POLL_MS = 50;

/**
 * Decides where an open-ended job stops. The tracks are read at different depths, as video is looked ahead in, so on
 * `stop` each goes on to one common time. With a `playhead`, that is the time, and nothing is read before it has played.
 */
export class Cutoff {
  /** The latest time that any track has been read to. */
  #reached = -Infinity;

  constructor(
    readonly stop: AbortSignal,
    readonly playhead?: () => number,
  ) {}

  /** Whether what lies at this time belongs to the output. */
  async admits(time: number, signal: AbortSignal): Promise<boolean> {
    const { stop, playhead } = this;
    if (!playhead) {
      if (!stop.aborted) this.#reached = Math.max(this.#reached, time);
      return time <= this.#reached;
    }
    while (time > playhead() && !stop.aborted && !signal.aborted)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    return time <= playhead();
  }
}
