import type { Span } from './memory-image';

export interface AsyncifyExports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  asyncify_start_unwind(state: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(state: number): void;
  asyncify_stop_rewind(): void;
}

const STACK_BYTES = 256 * 1024;
/** Asyncify's stack begins with two words: how far it is filled, and where it ends. */
const HEADER_BYTES = 8;

/** Lets synchronous WebAssembly wait for a promise, through Binaryen's Asyncify, which every browser can run. */
export class Suspender {
  #awaited: Promise<void> | undefined;
  #rewinding = false;

  /** `wasm` is asked at every step, because a call may be resumed in another instance than it began in. */
  constructor(
    private readonly wasm: () => AsyncifyExports,
    private readonly stack: number,
  ) {}

  static allocateStack(wasm: AsyncifyExports): number {
    const stack = wasm.malloc(STACK_BYTES);
    Suspender.#empty(wasm.memory, stack);
    return stack;
  }

  static #empty({ buffer }: WebAssembly.Memory, stack: number): void {
    new Uint32Array(buffer, stack, 2).set([stack + HEADER_BYTES, stack + STACK_BYTES]);
  }

  /** The part of the stack that holds no suspended call. */
  unusedStack({ buffer }: WebAssembly.Memory): Span {
    return [new Uint32Array(buffer, this.stack, 1)[0] as number, this.stack + STACK_BYTES];
  }

  /** For an import: gives `attempt`'s answer, and until it has one, suspends the module for `wait`. */
  block(attempt: () => number | undefined, wait: () => Promise<void>): number {
    const wasm = this.wasm();
    if (this.#rewinding) wasm.asyncify_stop_rewind();
    this.#rewinding = false;
    const answer = attempt();
    if (answer !== undefined) return answer;
    this.#awaited = wait();
    Suspender.#empty(wasm.memory, this.stack);
    wasm.asyncify_start_unwind(this.stack);
    return 0;
  }

  /** A promise only if the call had to wait. Once that rejects, the module is stuck in mid-call for good. */
  call(run: () => number): number | Promise<number> {
    const result = run();
    const awaited = this.#awaited;
    if (!awaited) return result;
    this.#awaited = undefined;
    this.wasm().asyncify_stop_unwind();
    return awaited.then(() => {
      this.wasm().asyncify_start_rewind(this.stack);
      this.#rewinding = true;
      return this.call(run);
    });
  }
}
