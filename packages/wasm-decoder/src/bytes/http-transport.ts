import { AnyVideoError, LIMITS, messageOf } from '@anyvideo/runtime';
import type { Chunk, Transport } from './transport';

export interface HttpRequest {
  url: string;
  credentials: RequestCredentials;
  /** Asked before every request, so that a token can be renewed. */
  headers?: () => Promise<Array<[string, string]>>;
}

/** A failure that may be temporary, so the request is tried again. */
class Interruption extends AnyVideoError {}

const STATUS_CAUSES: Record<number, string> = {
  401: 'the server wants credentials',
  403: 'access is forbidden',
  404: 'the file was not found',
  410: 'the file is gone',
};

const numberOf = (text: string | null | undefined) => (text && /^\d+$/.test(text) ? Number(text) : undefined);

/** Reads a URL with range requests. It resumes after a fault, and notices when the file on the server has changed. */
export class HttpTransport implements Transport {
  size: number | undefined;
  access: 'ranges' | 'sequential' = 'ranges';
  #answered = false;
  readonly #validators = new Map<string, string>();

  constructor(private readonly request: HttpRequest) {}

  async *read(start: number, end: number, signal: AbortSignal): AsyncIterable<Chunk> {
    let reached = start;
    let failures = 0;
    while (reached < Math.min(end, this.size ?? Infinity)) {
      const from = reached;
      try {
        for await (const chunk of this.#exchange(from, end, signal)) {
          reached = Math.max(reached, chunk.position + chunk.data.length);
          // Without ranges, the one response has to serve for the rest of the file.
          if (this.access === 'sequential') end = Infinity;
          yield chunk;
        }
        if (reached === from && from < (this.size ?? Infinity)) throw this.#interruption('the server sent no data');
      } catch (error) {
        if (signal.aborted || !(error instanceof Interruption)) throw error;
        if (reached > from) failures = 0;
        const delay = LIMITS.retryDelaysSeconds[failures++];
        // A missing CORS header fails the same way every time, so that case gets one more try only.
        if (delay === undefined || (error.code === 'unreachable' && failures > 1)) throw error;
        await new Promise((resolve) => setTimeout(resolve, delay * 1000));
      }
    }
  }

  async *#exchange(start: number, end: number, outer: AbortSignal): AsyncIterable<Chunk> {
    outer.throwIfAborted();
    const controller = new AbortController();
    const abort = () => controller.abort();
    outer.addEventListener('abort', abort);
    try {
      const response = await this.#fetch(start, Math.min(end, this.size ?? Infinity), controller);
      let position = await this.#accept(response, start, end, controller);
      if (position === undefined) return;
      const body = response.body?.getReader();
      while (body) {
        const { value: data } = await this.#withTimeout(body.read(), controller);
        if (!data) break;
        yield { position, data };
        position += data.length;
      }
      const mayBeCut = response.status === 206 && (position >= end || response.headers.has('content-range'));
      if (!mayBeCut) this.size ??= position;
    } finally {
      outer.removeEventListener('abort', abort);
      abort();
    }
  }

  async #fetch(start: number, end: number, controller: AbortController): Promise<Response> {
    const { url, credentials } = this.request;
    const headers = new Headers(await this.request.headers?.());
    headers.set('range', `bytes=${start}-${end < Infinity ? end - 1 : ''}`);
    // Browsers queue cacheable requests for one URL behind each other.
    return this.#withTimeout(
      fetch(url, { headers, credentials, cache: 'no-store', signal: controller.signal }),
      controller,
    );
  }

  /** Where the body starts in the file; undefined when the range lies past its end. */
  async #accept(response: Response, start: number, end: number, controller: AbortController) {
    const { status, headers } = response;
    const [, first, total] = /^bytes (?:(\d+)-\d+|\*)\/(\d+|\*)/.exec(headers.get('content-range') ?? '') ?? [];
    if (status === 416) return void this.#learnSize(numberOf(total) ?? start);
    if (!response.ok) {
      const message = `HTTP ${status} for ${this.request.url}: ${STATUS_CAUSES[status] ?? 'the server failed to send it'}.`;
      throw new (status >= 500 || status === 408 || status === 429 ? Interruption : AnyVideoError)(
        'http-status',
        message,
      );
    }
    const isFirst = !this.#answered;
    this.#answered = true;
    this.#checkValidators(headers);
    const length = headers.has('content-encoding') ? undefined : numberOf(headers.get('content-length'));
    if (status !== 206) {
      this.access = 'sequential';
      this.#learnSize(length);
      return 0;
    }
    this.#learnSize(numberOf(total));
    if (first === undefined && isFirst && !(length !== undefined && length < end - start)) {
      // CORS hides Content-Range but never Content-Length, which for the whole file is its size.
      const whole = await this.#fetch(0, Infinity, controller);
      if (whole.ok) this.#learnSize(numberOf(whole.headers.get('content-length')));
      whole.body?.cancel().catch(() => {});
    }
    const position = numberOf(first) ?? start;
    if (position > start)
      throw this.#interruption(`the server answered a request for byte ${start} with byte ${position}`);
    return position;
  }

  #checkValidators(headers: Headers): void {
    for (const name of ['etag', 'last-modified']) {
      const value = headers.get(name)?.replace(/^W\//, '');
      if (!value) continue;
      if (value !== (this.#validators.get(name) ?? value)) throw this.#changed(name);
      this.#validators.set(name, value);
    }
  }

  #learnSize(size: number | undefined): void {
    this.size ??= size;
    if (size !== undefined && size !== this.size) throw this.#changed('size');
  }

  /** Only time spent waiting for the server counts as silence, not time in which we read nothing. */
  async #withTimeout<Result>(pending: Promise<Result>, controller: AbortController): Promise<Result> {
    const seconds = LIMITS.requestSilenceSeconds;
    const timer = setTimeout(() => controller.abort(new Error(`no answer for ${seconds} seconds`)), seconds * 1000);
    try {
      return await pending;
    } catch (error) {
      throw this.#interruption(messageOf(error), this.#answered ? 'network' : 'unreachable');
    } finally {
      clearTimeout(timer);
    }
  }

  #interruption(cause: string, code: 'network' | 'unreachable' = 'network'): Interruption {
    const what =
      code === 'network' ? 'The download broke off' : 'The server cannot be reached, or sends no CORS headers';
    return new Interruption(code, `${what} (${this.request.url}): ${cause}.`);
  }

  #changed(what: string): AnyVideoError {
    return new AnyVideoError(
      'source-changed',
      `The file changed on the server while it was read: its ${what} differs.`,
    );
  }
}
