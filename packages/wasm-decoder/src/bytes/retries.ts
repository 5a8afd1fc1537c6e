import { AnyVideoError, type ErrorCode, type RetryPolicy, retryDelay, Signal } from '@anyvideo/runtime';

/** A failure that may well be temporary. */
export class Interruption extends AnyVideoError {
  constructor(
    code: ErrorCode,
    message: string,
    status?: number,
    /** Seconds that the server has asked us to stay away. */
    readonly retryAfter = 0,
  ) {
    super(code, message, status);
  }
}

/** A source that has never given a byte is probably not there, so it gets only this many tries. */
const OPENING_TRIES = 6;
/** Seconds. A viewer would take a longer `Retry-After` for a hang. */
const LONGEST_RETRY_AFTER = 120;

export const secondsNow = (): number => performance.now() / 1000;

/** Applies the retry policy to one source, and counts its retries. */
export class Retries {
  count = 0;
  readonly #online = new Signal();
  #listening: Promise<void> | undefined;

  constructor(
    readonly policy: RetryPolicy,
    /** Resolves when the browser next goes online. The page has to tell us, as not every browser tells its workers. */
    private readonly whenOnline?: () => Promise<void>,
  ) {}

  /** Whether a source that has yet to open is worth another try after so many `failures`. */
  mayReopen(error: unknown, failures: number): boolean {
    if (!(error instanceof Interruption) || !this.policy.patience) return false;
    // A missing CORS header fails the same way every time, and the browser's own player is waiting for its turn.
    return failures < (error.code === 'unreachable' ? 2 : OPENING_TRIES);
  }

  /** Whether the policy's patience has run out for something that has been lacking `since` then. */
  isOverdue(since: number): boolean {
    return secondsNow() - since >= this.policy.patience;
  }

  /** Waits until the next try is due, the browser goes online, or the signal is aborted. */
  async backOff(error: unknown, failures: number, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const asked = error instanceof Interruption ? Math.min(error.retryAfter, LONGEST_RETRY_AFTER) : 0;
    this.#listening ??= this.whenOnline?.().then(
      () => {
        this.#listening = undefined;
        this.#online.notify();
      },
      () => {},
    );
    await new Promise<void>((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, Math.max(retryDelay(this.policy, failures), asked) * 1000);
      signal.addEventListener('abort', wake);
      this.#online.wait().then(wake);
    });
    if (!signal.aborted) this.count++;
  }
}

/** Rejects once `pending` has taken `seconds`, or when the signal is aborted. */
export function withTimeout<Result>(pending: Promise<Result>, seconds: number, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (reason: unknown) => {
      stop();
      reject(reason);
    };
    const abort = () => fail(signal.reason);
    const stop = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    };
    // A longer delay than this overflows, and the timer then fires at once.
    const delay = Math.min(seconds * 1000, 2 ** 31 - 1);
    const timer = setTimeout(() => fail(new Error(`no answer for ${seconds} seconds`)), delay);
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    pending.then((result) => {
      stop();
      resolve(result);
    }, fail);
  });
}
