import {
  AnyVideoError,
  isRefusal,
  messageOf,
  prepareRequest,
  type RequestOptions,
  retryDelay,
  retryPolicy,
  shortAddress,
} from '@anyvideo/runtime';

/** How one try of a request failed. With neither a status nor a cause, it timed out. */
export interface FailedTry {
  url: string;
  status?: number;
  retryAfter?: string;
  cause?: unknown;
}

interface Stream {
  isLive(): boolean;
  /** For how many seconds there has been nothing to play. Negative while there is something. */
  starvedFor(): number;
  network(state: 'waiting' | 'loading' | 'idle'): void;
}

/** A live stream names new addresses without end, so only the latest failures are remembered. */
const MAX_REMEMBERED = 64;
/** Milliseconds without a request after which the network counts as idle, rather than as between two segments. */
const IDLE_MS = 500;

/** `Retry-After` holds either seconds or a date. */
const millisecondsOf = (retryAfter = '') =>
  (/^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()) || 0;

/** Ends early when the browser comes back online, or the request is aborted. */
async function pause(milliseconds: number, signal: AbortSignal | null | undefined): Promise<void> {
  const done = new AbortController();
  await new Promise((resolve) => {
    setTimeout(resolve, Math.min(milliseconds, 2 ** 31 - 1));
    addEventListener('online', resolve, { signal: done.signal });
    signal?.addEventListener('abort', resolve, { signal: done.signal });
  });
  done.abort();
}

/** Lets the library's timeout end the wait for a response that was requested without its signal. */
function whenComplete(pending: Promise<Response>, signal: AbortSignal | null | undefined): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    pending
      .then((response) =>
        response
          .clone()
          .arrayBuffer()
          .then(() => resolve(response)),
      )
      .catch(reject);
  });
}

/** The part that was asked for, from a server that has ignored the Range header and sends the whole file. */
async function cutToRange(response: Response, range: string): Promise<Response> {
  const [, first, last] = /(\d+)-(\d*)/.exec(range) ?? [];
  const whole = await response.blob();
  const end = last ? Number(last) + 1 : whole.size;
  // Some servers do send just the range, under the wrong status.
  const isPart = !!last && whole.size === end - Number(first);
  return new Response(isPart ? whole : whole.slice(Number(first), end), { status: 206 });
}

/**
 * Makes the requests of one adaptive stream as the page wants them: with its headers and hooks, and by its retry
 * policy. The library repeats a failed request itself, since it knows the other servers that the playlist offers. This
 * class tells it whether to, and holds the repeat back for as long as the policy says.
 */
export class Downloads {
  /** How many bytes have arrived, and how many requests were repeats of one that failed. */
  bytes = 0;
  retries = 0;
  readonly #failures = new Map<string, { count: number; status?: number; notBefore: number }>();
  readonly #answeredOrigins = new Set<string>();
  #active = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly options: RequestOptions,
    private readonly stream: Stream,
    /** The answer to the first request, if that was sent before the library was there. */
    private headStart?: Promise<Response>,
  ) {}

  async fetch(url: string, init: RequestInit): Promise<Response> {
    this.#active++;
    clearTimeout(this.#idleTimer);
    const finish = () => {
      if (!--this.#active) this.#idleTimer = setTimeout(() => this.stream.network('idle'), IDLE_MS);
    };
    try {
      const response = await this.#send(url, init);
      const progress = new WritableStream<Uint8Array>({
        write: ({ length }) => {
          this.bytes += length;
          this.stream.network('loading');
        },
      });
      const body = response.clone().body?.pipeTo(progress) ?? Promise.resolve();
      // The library reads the body too, and reports if it breaks off.
      body.then(() => response.ok && this.#failures.delete(url)).then(finish, finish);
      return response;
    } catch (error) {
      finish();
      throw error;
    }
  }

  /** Notes the failure, and says whether another try is worth it. */
  shouldRetry({ url, status, retryAfter, cause }: FailedTry): boolean {
    const policy = retryPolicy();
    const count = (this.#failures.get(url)?.count ?? 0) + 1;
    const delay = Math.max(retryDelay(policy, count) * 1000, millisecondsOf(retryAfter));
    this.#failures.set(url, { count, status, notBefore: performance.now() + delay });
    for (const old of [...this.#failures.keys()].slice(0, -MAX_REMEMBERED)) this.#failures.delete(old);

    // A live segment may be listed a moment before every server has it.
    const mayPass = status
      ? status >= 500 || status === 408 || status === 429 || (status === 404 && this.stream.isLive())
      : !cause || this.#hasAnswered(url);
    // Any other failure gets a second try only, for a renewed token or another server.
    return mayPass ? this.stream.starvedFor() <= policy.patience : count < 2;
  }

  toError({ url, status, cause }: FailedTry): AnyVideoError {
    const address = shortAddress(url);
    if (cause instanceof AnyVideoError) return cause;
    if (status) return new AnyVideoError('http-status', `HTTP ${status} for ${address}.`, status);
    if (!cause) return new AnyVideoError('network', `The server does not answer (${address}).`);
    const detail = `(${address}): ${messageOf(cause)}.`;
    return this.#hasAnswered(url)
      ? new AnyVideoError('network', `The download broke off ${detail}`)
      : new AnyVideoError('unreachable', `The server cannot be reached, or sends no CORS headers ${detail}`);
  }

  #hasAnswered(url: string): boolean {
    return this.#answeredOrigins.has(new URL(url).origin);
  }

  async #request(url: string, init: RequestInit, status: number | undefined): Promise<Response> {
    const prepared = await prepareRequest(url, this.options, isRefusal(status) ? status : undefined);
    const headers = new Headers(prepared.headers);
    for (const [name, value] of new Headers(init.headers)) headers.set(name, value);
    return fetch(prepared.url, { ...init, headers, credentials: prepared.credentials });
  }

  async #send(url: string, init: RequestInit): Promise<Response> {
    const { status, notBefore } = this.#failures.get(url) ?? {};
    await (notBefore && pause(notBefore - performance.now(), init.signal));
    if (notBefore) this.retries++;
    this.stream.network('waiting');
    const { headStart } = this;
    this.headStart = undefined;
    const response = await (headStart ? whenComplete(headStart, init.signal) : this.#request(url, init, status));
    this.#answeredOrigins.add(new URL(url).origin);
    const range = new Headers(init.headers).get('range');
    const result = range && response.status === 200 && response.body ? await cutToRange(response, range) : response;
    // A playlist's entries are relative to where a redirect led, but not to where the page's hook sent the request.
    return Object.defineProperty(result, 'url', { value: response.redirected ? response.url : url });
  }
}
