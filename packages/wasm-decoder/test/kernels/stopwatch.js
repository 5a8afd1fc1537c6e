// Times the two sides of each comparison in native/kernels/check. docs/kernels.md says how to read the table.

const ROUNDS = 5;
const NANOSECONDS_PER_MS = 1e6;

/** The imports of the module of checks, for a test that does not time them. */
export const NO_STOPWATCH = { lap() {}, report() {} };

export class Stopwatch {
  #laps = new Float64Array(3);
  #lapCount = 0;
  /** One entry for each comparison of a run, which holds its fastest times so far. */
  #comparisons = [];
  #next = 0;

  imports = {
    lap: () => {
      this.#laps[this.#lapCount++ % 3] = performance.now();
    },
    report: (what, depth, detail) => {
      const [start, middle, end] = this.#laps;
      this.#comparisons[this.#next] ??= { what, depth, detail, c: Infinity, kernel: Infinity };
      const best = this.#comparisons[this.#next++];
      best.c = Math.min(best.c, middle - start);
      best.kernel = Math.min(best.kernel, end - middle);
    },
  };

  /** Repeats `run`, which must make the same comparisons each time, and gives their fastest times. */
  #fastest(run) {
    this.#comparisons = [];
    for (let round = 0; round < ROUNDS; round++) {
      this.#next = 0;
      run();
    }
    return this.#comparisons;
  }

  /** The times of the comparisons that `run` makes, as text. `nameOf` says which row a comparison belongs to. */
  table(wasm, run, nameOf) {
    const comparisons = this.#fastest(run);
    const idle = this.#fastest(wasm.time_nothing);
    const mean = (list, side) => (list.reduce((sum, each) => sum + each[side], 0) / list.length) * NANOSECONDS_PER_MS;

    const rows = new Map();
    for (const comparison of comparisons) {
      const name = nameOf(comparison);
      if (!rows.has(name)) rows.set(name, []);
      rows.get(name).push(comparison);
    }
    const line = (figures, name) => `${figures.map((figure) => figure.padStart(10)).join('')}  ${name}\n`;
    let text = line(['C, ns', 'ours, ns', 'ratio'], '');
    for (const [name, list] of rows) {
      const [c, kernel] = ['c', 'kernel'].map((side) => Math.max(mean(list, side) - mean(idle, side), 1));
      text += line([c.toFixed(0), kernel.toFixed(0), (c / kernel).toFixed(2)], name);
    }
    return text;
  }
}
