import {
  AnyVideoError,
  isRefusal,
  messageOf,
  type PreparedRequest,
  type RetryPolicy,
  shortAddress,
} from '@anyvideo/runtime';
import { Interruption, secondsNow, withTimeout } from './retries';

/** An address, and the way to ask the page how to request it. */
export interface Endpoint {
  url: string;
  /** `status` is the 401 or 403 of the last try. The page `canRenew` its credentials if it has a `resolveRequest`. */
  prepare(status?: number): Promise<PreparedRequest & { canRenew: boolean }>;
}

/** Bytes from `start` up to but not including `end`, which may be Infinity. */
export interface ByteRange {
  start: number;
  end: number;
}

const STATUS_CAUSES: Record<number, string> = {
  401: 'the server wants credentials',
  403: 'access is forbidden',
  404: 'the file was not found',
  410: 'the file is gone',
};

/** Seconds. A response that took longer came from the network, and not from the browser's cache. */
const SLOWEST_CACHE_HIT = 0.05;
/** How long the browser may take to hear that a response has been cancelled. */
const CANCELLING_MS = 200;

/** `Retry-After` holds either seconds or a date. */
function retryAfter({ headers }: Response): number {
  const text = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000) || 0;
}

/** Makes single requests for one URL: it asks the page's hooks, chooses the cache mode, and names what goes wrong. */
export class HttpClient {
  /** Seconds from a request to its headers, lately. */
  latency = 0;
  /** Whether any request has succeeded. */
  hasAnswered = false;
  /** Cleared for a file that the browser's cache would do more harm than good. */
  usesCache = true;
  /** The requests that are waiting for their headers. */
  readonly #unanswered = new Set<{ signal: AbortSignal }>();
  /** The response that the browser is writing into its cache. */
  #beingCached: Response | undefined;
  #hasFailed = false;
  #refusal: number | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly policy: RetryPolicy,
  ) {}

  /** A successful response, or a 416. Aborting the signal ends its body too. */
  async request(range: ByteRange | undefined, signal: AbortSignal, cache?: RequestCache): Promise<Response> {
    for (let isRenewed = false; ; isRenewed = true) {
      const prepared = await this.wait(this.endpoint.prepare(this.#refusal), signal);
      const response = await this.#send(prepared, range, signal, cache);
      const { status } = response;
      this.#refusal = isRefusal(status) ? status : undefined;
      this.#hasFailed = !response.ok && status !== 416;
      if (!this.#hasFailed) {
        this.hasAnswered = true;
        return response;
      }
      response.body?.cancel().catch(() => {});
      const mayRenew = isRefusal(status) && prepared.canRenew;
      if (mayRenew && !isRenewed) continue;
      const cause = STATUS_CAUSES[status] ?? 'the server failed to send it';
      const message = `HTTP ${status} for ${shortAddress(this.endpoint.url)}: ${cause}.`;
      // Credentials that have worked before may work again, once the page's own service has caught up.
      const mayPass = status >= 500 || status === 408 || status === 429 || (mayRenew && this.hasAnswered);
      if (mayPass) throw new Interruption('http-status', message, status, retryAfter(response));
      throw new AnyVideoError('http-status', message, status);
    }
  }

  /** Only time spent waiting for the server counts as silence, not time in which we read nothing. */
  async wait<Result>(pending: Promise<Result>, signal: AbortSignal, seconds = this.policy.timeout): Promise<Result> {
    try {
      return await withTimeout(pending, seconds, signal);
    } catch (error) {
      if (signal.aborted) throw error;
      this.#hasFailed = true;
      if (!(error instanceof AnyVideoError)) throw this.interruption(messageOf(error));
      // The page's hook has thrown. In mid-play that is likely to be the same outage that we are sitting out.
      throw this.hasAnswered ? new Interruption(error.code, error.message) : error;
    }
  }

  /** Notes that the body of a response has been read to its end. */
  finished(response: Response): void {
    if (this.#beingCached === response) this.#beingCached = undefined;
  }

  interruption(cause: string): Interruption {
    const address = shortAddress(this.endpoint.url);
    return this.hasAnswered
      ? new Interruption('network', `The download broke off (${address}): ${cause}.`)
      : new Interruption(
          'unreachable',
          `The server cannot be reached, or sends no CORS headers (${address}): ${cause}.`,
        );
  }

  async #send(prepared: PreparedRequest, range: ByteRange | undefined, signal: AbortSignal, forced?: RequestCache) {
    const { url, credentials } = prepared;
    const headers = new Headers(prepared.headers);
    if (range) headers.set('range', `bytes=${range.start}-${range.end < Infinity ? range.end - 1 : ''}`);
    const cache = forced ?? this.#cacheMode(prepared);
    const entry = { signal };
    const began = secondsNow();
    this.#unanswered.add(entry);
    try {
      const response = await this.wait(fetch(url, { headers, credentials, cache, signal }), signal);
      const took = secondsNow() - began;
      // An answer from the cache says nothing about the link, so the figure falls only slowly.
      this.latency = Math.max(took, this.latency * 0.75);
      if (cache !== 'no-store' && response.ok && took > SLOWEST_CACHE_HIT) {
        this.#beingCached = response;
        signal.addEventListener('abort', () => setTimeout(() => this.finished(response), CANCELLING_MS));
      }
      return response;
    } finally {
      this.#unanswered.delete(entry);
    }
  }

  #cacheMode({ url, headers }: PreparedRequest): RequestCache {
    // The failure may have come from the cache.
    if (this.#hasFailed) return 'reload';
    // In every other mode, Chromium also passes over its cache of CORS preflights.
    if (headers.length && new URL(url).origin !== globalThis.origin) return 'default';
    // Browsers hold a cacheable request back until the one before it, for the same URL, has its headers.
    const wouldQueue = [...this.#unanswered].some(({ signal }) => !signal.aborted);
    // Chromium throws away the answer to a request that finds the URL's cache entry being written, and asks again.
    const wouldRepeat = !!this.#beingCached;
    return this.usesCache && !wouldQueue && !wouldRepeat ? 'default' : 'no-store';
  }
}
