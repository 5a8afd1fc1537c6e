/** Wakes whoever waits for some state to change. */
export class Signal {
  #next: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  wait(): Promise<void> {
    this.#next ??= new Promise((resolve) => {
      this.#wake = resolve;
    });
    return this.#next;
  }

  notify(): void {
    this.#next = undefined;
    this.#wake?.();
  }
}
