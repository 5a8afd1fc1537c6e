import { AnyVideoError, spawnWorker } from '@anyvideo/runtime';

/** The thread workers of one decoder. The page owns them, so that they can be ended when the decode worker hangs. */
export class ThreadWorkers {
  /** A decoder would wait for a lost thread for ever, so this must end its worker. */
  onfailure: ((error: Error) => void) | undefined;
  #running: Worker[] = [];
  readonly #spare: Worker[] = [];

  /** Starts workers that a decoder is expected to ask for. */
  prepare(count: number): void {
    while (this.#spare.length < count) {
      const worker = this.#spawn();
      // Nothing is reported yet. If a thread is needed after all, a new worker will fail in the same way.
      worker.onerror = (event) => {
        event.preventDefault();
        this.#endSpare();
      };
      this.#spare.push(worker);
    }
  }

  /** Gives each port to a worker. Any running workers belonged to the previous decoder, and are ended. */
  start(ports: MessagePort[]): void {
    for (const worker of this.#running) worker.terminate();
    this.#running = ports.map((port) => {
      const worker = this.#spare.pop() ?? this.#spawn();
      worker.postMessage(port, [port]);
      worker.onerror = (event) => {
        event.preventDefault();
        this.onfailure?.(
          new AnyVideoError('crashed', `A decoder thread failed: ${event.message ?? 'it did not load'}`),
        );
      };
      return worker;
    });
  }

  close(): void {
    this.start([]);
    this.#endSpare();
  }

  #endSpare(): void {
    for (const worker of this.#spare.splice(0)) worker.terminate();
  }

  #spawn(): Worker {
    return spawnWorker(new URL('./anyvideo-thread.worker.js', import.meta.url));
  }
}
