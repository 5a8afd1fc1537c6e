import { Signal } from '@anyvideo/runtime';
import { SMALLEST_REQUEST } from './request-sizes';
import { type Retries, secondsNow } from './retries';
import type { Chunk, Transport } from './transport';

/** The failures of a download since it last got further. */
export interface Outage {
  error: Error;
  failures: number;
  /** When the first of them happened, in seconds. */
  since: number;
}

export interface DownloadListener {
  /** What this throws counts as a failure. */
  received(chunk: Chunk): void;
  /** Another try follows, unless this cancels the download. */
  failed(outage: Outage): void;
  finished(): void;
}

/** Fetches one range of a file. After a failure it carries on from where it was, until it is done or cancelled. */
export class Download {
  /** Where the next chunk will start. It drops back when a server without ranges starts again. */
  position: number;
  outage: Outage | undefined;
  readonly #controller = new AbortController();
  readonly #resumed = new Signal();
  #furthest: number;
  #paused = false;

  constructor(
    readonly start: number,
    public end: number,
  ) {
    this.position = this.#furthest = start;
  }

  /** While it is set, no more is read, and no retry is made. */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    if (!paused) this.#resumed.notify();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  cancel(): void {
    this.#controller.abort();
    this.paused = false;
  }

  async run(transport: Transport, retries: Retries, listener: DownloadListener): Promise<void> {
    while (!this.signal.aborted) {
      try {
        await this.#transfer(transport, listener);
        if (!this.signal.aborted) listener.finished();
        return;
      } catch (error) {
        if (this.signal.aborted) return;
        const { failures = 0, since = secondsNow() } = this.outage ?? {};
        this.outage = { error: error as Error, failures: failures + 1, since };
        listener.failed(this.outage);
        await retries.backOff(error, failures + 1, this.signal);
        while (this.#paused) await this.#resumed.wait();
        if (this.end <= this.#furthest) this.end = this.#furthest + SMALLEST_REQUEST;
      }
    }
  }

  async #transfer(transport: Transport, listener: DownloadListener): Promise<void> {
    for await (const chunk of transport.read(this.#furthest, this.end, this.signal)) {
      if (this.signal.aborted) return;
      this.position = chunk.position + chunk.data.length;
      if (this.position > this.#furthest) [this.#furthest, this.outage] = [this.position, undefined];
      listener.received(chunk);
      while (this.#paused) await this.#resumed.wait();
      if (this.signal.aborted) return;
    }
  }
}
