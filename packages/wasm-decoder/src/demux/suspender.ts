export interface AsyncifyExports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  asyncify_start_unwind(state: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(state: number): void;
  asyncify_stop_rewind(): void;
}

const STACK_BYTES = 256 * 1024;

/** Lets synchronous WebAssembly wait for a promise, through Binaryen's Asyncify, which every browser can run. */
export class Suspender {
  readonly #state: number;
  #awaited: Promise<void> | undefined;
  #rewinding = false;

  constructor(private readonly wasm: AsyncifyExports) {
    this.#state = wasm.malloc(STACK_BYTES);
  }

  /** For an import: gives `attempt`'s answer, and until it has one, suspends the module for `wait`. */
  block(attempt: () => number | undefined, wait: () => Promise<void>): number {
    if (this.#rewinding) this.wasm.asyncify_stop_rewind();
    this.#rewinding = false;
    const answer = attempt();
    if (answer !== undefined) return answer;
    this.#awaited = wait();
    new Uint32Array(this.wasm.memory.buffer, this.#state, 2).set([this.#state + 8, this.#state + STACK_BYTES]);
    this.wasm.asyncify_start_unwind(this.#state);
    return 0;
  }

  /** A promise only if the call had to wait. Once that rejects, the module is stuck in mid-call for good. */
  call(run: () => number): number | Promise<number> {
    const result = run();
    const awaited = this.#awaited;
    if (!awaited) return result;
    this.#awaited = undefined;
    this.wasm.asyncify_stop_unwind();
    return awaited.then(() => {
      this.#rewinding = true;
      this.wasm.asyncify_start_rewind(this.#state);
      return this.call(run);
    });
  }
}
