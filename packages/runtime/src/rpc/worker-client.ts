import { locateAsset } from '../assets';
import { AnyVideoError, closedError } from '../errors';
import { LIMITS } from '../limits';
import { type Remote, wrap } from './comlink';
import { spawnWorker } from './spawn-worker';

/** Comlink holds an endpoint for as long as its proxy lives, so the listeners, which hold the proxy, must come off. */
function endpointOf(worker: Worker, signal: AbortSignal) {
  const addEventListener = (type: string, listener: EventListener) =>
    worker.addEventListener(type, listener, { signal });
  return {
    postMessage: worker.postMessage.bind(worker),
    addEventListener: addEventListener as Worker['addEventListener'],
    removeEventListener: worker.removeEventListener.bind(worker),
  };
}

/**
 * A worker behind Comlink whose calls always settle: they reject when it fails to load, dies, stops answering or is
 * closed. The worker must `expose` its API from ./comlink, and return to its event loop now and then.
 */
export class WorkerClient<Api> {
  /** Told when the worker is lost, whether or not a call was waiting. */
  onfailure: ((error: Error) => void) | undefined;
  readonly #worker: Worker;
  readonly #remote: Remote<Api>;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #listening = new AbortController();
  #failure: Error | undefined;
  #watchdog: ReturnType<typeof setInterval> | undefined;
  #hasSpoken = false;
  #silentSeconds = 0;

  constructor(asset: URL) {
    this.#worker = spawnWorker(asset);
    const endpoint = endpointOf(this.#worker, this.#listening.signal);
    this.#remote = wrap<Api>(endpoint);
    endpoint.addEventListener('message', () => {
      this.#hasSpoken = true;
      this.#silentSeconds = 0;
    });
    endpoint.addEventListener('error', (event) => {
      event.preventDefault();
      const cause = event.message ?? 'it is missing, or blocked by the Content-Security-Policy';
      this.fail(
        this.#hasSpoken
          ? new AnyVideoError('crashed', `A worker crashed: ${cause}`)
          : new AnyVideoError('asset-missing', `Could not load the worker ${locateAsset(asset).href}: ${cause}`),
      );
    });
  }

  call<Result>(use: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      use(this.#remote)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
      this.#waiting.add(reject);
      this.#watchdog ??= setInterval(() => this.#checkAlive(), 1000);
    });
  }

  /** A call whose outcome nobody waits for. */
  notify(use: (remote: Remote<Api>) => Promise<unknown>): void {
    this.call(use).catch(() => {});
  }

  close(reason: Error = closedError()): void {
    this.#failure ??= reason;
    this.#worker.terminate();
    // The default reason would hold this client through its stack trace.
    this.#listening.abort(null);
    clearInterval(this.#watchdog);
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
  }

  /** Ends the worker as lost, for a fault that only its user can see. */
  fail(error: Error): void {
    this.close(error);
    this.onfailure?.(error);
  }

  // Ticks are counted rather than time, so that a sleeping machine does not look like a hung worker.
  #checkAlive(): void {
    const patience = this.#hasSpoken ? LIMITS.workerSilenceSeconds : LIMITS.workerStartSeconds;
    if (!this.#waiting.size) {
      clearInterval(this.#watchdog);
      this.#watchdog = undefined;
      this.#silentSeconds = 0;
    } else if (++this.#silentSeconds > patience) {
      this.fail(new AnyVideoError('crashed', `A worker has not answered for ${patience} seconds.`));
    } else {
      // Reading any property is a round trip through the worker's event loop.
      (this.#remote as unknown as Remote<{ alive: undefined }>).alive.then(() => {});
    }
  }
}
