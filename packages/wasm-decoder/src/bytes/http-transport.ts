import { concat, freeBytes, type RetryPolicy } from '@anyvideo/runtime';
import { changedError, FileIdentity, validatorOf } from './file-identity';
import { type ByteRange, type Endpoint, HttpClient } from './http-client';
import { withTimeout } from './retries';
import type { Chunk, Transport } from './transport';

/** Where it costs nothing, a request repeats this many bytes, so that the block cache can notice a changed file. */
const OVERLAP = 256;
/** For a smaller file it does not matter whether the server has ranges. */
const SMALL_FILE_BYTES = 2 ** 20;
/** How often in a row a server may ignore a range before we stop finding out whether it really has none. */
const MAX_DOUBTS = 3;

const numberOf = (text: string | null | undefined) => (text && /^\d+$/.test(text) ? Number(text) : undefined);

function contentRange({ headers }: Response) {
  const [, first, total] = /^bytes (?:(\d+)-\d+|\*)\/(\d+|\*)/.exec(headers.get('content-range') ?? '') ?? [];
  return { first: numberOf(first), total: numberOf(total) };
}

/**
 * When Chromium adds a range to a cached file, it shows us the cached ETag in place of the new one. So the cache is
 * used only where a date would still reveal a change, or the server has promised that there will be none.
 */
const suitsCache = (headers: Headers) =>
  headers.has('last-modified') || /max-age=0*[1-9]/.test(headers.get('cache-control') ?? '');

/** Runs `use` with a signal that is aborted when it is done, which ends whatever response it has left unread. */
async function briefly<Result>(outer: AbortSignal, use: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = follow(outer);
  try {
    return await use(controller.signal);
  } finally {
    controller.abort();
  }
}

function follow(outer: AbortSignal): AbortController {
  outer.throwIfAborted();
  const controller = new AbortController();
  outer.addEventListener('abort', () => controller.abort(), { signal: controller.signal });
  return controller;
}

/** Reads a URL with range requests. It copes with servers that ignore or bend them, and notices a file that changes. */
export class HttpTransport implements Transport {
  size: number | undefined;
  access: 'ranges' | 'sequential' = 'ranges';
  mayBeLive = false;
  readonly #client: HttpClient;
  readonly #identity = new FileIdentity();
  /** How many requests in a row, since the last that was honoured, have given cause to doubt the ranges. */
  #doubts = 0;
  #isTryingRanges = false;

  constructor(
    endpoint: Endpoint,
    private readonly policy: RetryPolicy,
    /** The URL is known to be a live feed, so it is asked for plainly, and never of the cache. */
    private readonly isLive = false,
  ) {
    this.#client = new HttpClient(endpoint, policy);
    this.#client.hasAnswered = this.mayBeLive = isLive;
  }

  get latency(): number {
    return this.#client.latency;
  }

  async *read(start: number, end: number, outer: AbortSignal): AsyncIterable<Chunk> {
    for (let reached = start; reached < Math.min(end, this.size ?? Infinity); ) {
      const from = reached;
      const controller = follow(outer);
      try {
        for await (const chunk of this.#exchange(from, end, controller.signal)) {
          reached = Math.max(reached, chunk.position + chunk.data.length);
          yield chunk;
          // Without ranges, the one response has to serve for the rest of the file.
          if (reached > end && this.access === 'ranges') return;
        }
      } finally {
        controller.abort();
      }
      if (reached === from && from < (this.size ?? Infinity))
        throw this.#client.interruption('the server sent no data');
    }
  }

  /** A CDN may ignore ranges only until it has the file, so one small request finds out whether it still does. */
  async tryRanges(signal: AbortSignal): Promise<void> {
    if (this.isLive || this.#isTryingRanges || (this.size ?? 0) <= SMALL_FILE_BYTES || this.#doubts >= MAX_DOUBTS)
      return;
    this.#isTryingRanges = true;
    this.#doubts++;
    const status = await briefly(signal, async (brief) => {
      return (await this.#client.request({ start: 1, end: 2 }, brief, 'no-store')).status;
    }).catch(() => 0);
    if (status === 206) this.access = 'ranges';
    this.#isTryingRanges = false;
  }

  async *#exchange(from: number, until: number, signal: AbortSignal): AsyncIterable<Chunk> {
    const client = this.#client;
    // The browser would spend a round trip on revalidating an overlap that it has cached.
    const overlap = client.usesCache && this.#identity.hasValidator ? 0 : Math.min(from, OVERLAP);
    const range = { start: from - overlap, end: Math.min(until, this.size ?? Infinity) };
    const isFirst = !client.hasAnswered;
    const response = await (this.isLive
      ? client.request(undefined, signal, 'no-store')
      : client.request(range, signal));
    const { status, headers } = response;
    if (status === 416) return this.#learnSize(contentRange(response).total ?? range.start);
    client.usesCache = status === 206 && suitsCache(headers);
    this.#identity.adopt(validatorOf(headers));
    let position = 0;
    if (status === 206) {
      position = await this.#acceptRange(response, range, isFirst, signal);
    } else {
      await this.#acceptWhole(response, signal);
      const isWasteful = this.access === 'ranges' && from > SMALL_FILE_BYTES;
      if (isWasteful) throw client.interruption('the server ignored the range');
    }
    const body = response.body?.getReader();
    while (body) {
      const seconds = this.mayBeLive ? this.policy.liveTimeout : this.policy.timeout;
      const { value: data } = await client.wait(body.read(), signal, seconds);
      if (!data) break;
      this.#identity.note({ position, data });
      // The last bytes may prompt the next request.
      if (status === 206 && position + data.length >= range.end) client.finished(response);
      yield { position, data };
      position += data.length;
      freeBytes(data);
    }
    client.finished(response);
    const mayBeCut = status === 206 && (position >= range.end || headers.has('content-range'));
    if (!mayBeCut) this.size ??= position;
  }

  /** The body starts with bytes that we have, if any, so the block cache will notice if the file has changed. */
  async #acceptWhole({ headers }: Response, signal: AbortSignal): Promise<void> {
    this.access = 'sequential';
    this.#learnSize(headers.has('content-encoding') ? undefined : numberOf(headers.get('content-length')));
    this.mayBeLive = this.size === undefined && (this.isLive || !headers.has('etag'));
    if (headers.get('accept-ranges') === 'none') return;
    // How the file is opened depends on the answer. But a server with a single thread gives none until we read on.
    await withTimeout(this.tryRanges(signal), 2 * this.latency + 0.25, signal).catch(() => {});
  }

  /** Gives the position in the file at which the body starts. */
  async #acceptRange(response: Response, { start, end }: ByteRange, isFirst: boolean, signal: AbortSignal) {
    const { headers } = response;
    const { first, total } = contentRange(response);
    this.access = 'ranges';
    this.#doubts = 0;
    this.#learnSize(total);
    const length = headers.has('content-encoding') ? undefined : numberOf(headers.get('content-length'));
    if (first === undefined && isFirst && !(length !== undefined && length < end - start)) {
      // CORS hides Content-Range but never Content-Length, which for the whole file is its size.
      const whole = await briefly(signal, (brief) => this.#client.request({ start: 0, end: Infinity }, brief));
      if (whole.ok) this.#learnSize(numberOf(whole.headers.get('content-length')));
    }
    const position = first ?? start;
    if (position > start) {
      throw this.#client.interruption(`the server answered a request for byte ${start} with byte ${position}`);
    }
    await this.#identity.verify(validatorOf(headers), (range) =>
      briefly(signal, (brief) => this.#sample(range, brief)),
    );
    return position;
  }

  async #sample(range: ByteRange, signal: AbortSignal) {
    const response = await this.#client.request(range, signal, 'reload');
    const validator = validatorOf(response.headers);
    const { first = range.start, total } = contentRange(response);
    this.#learnSize(total);
    if (response.status !== 206 || first > range.start) return { validator };
    const body = response.body?.getReader();
    const parts: Uint8Array[] = [];
    for (let position = first; body && position < range.end; ) {
      const { value: data } = await this.#client.wait(body.read(), signal);
      if (!data) break;
      parts.push(data.slice(Math.max(range.start - position, 0), range.end - position));
      position += data.length;
    }
    const data = concat(parts);
    return { validator, data: data.length ? data : undefined };
  }

  #learnSize(size: number | undefined): void {
    this.size ??= size;
    if (size !== undefined && size !== this.size) throw changedError('its size differs');
  }
}
