import { proxy, transfer, WorkerClient } from '@anyvideo/runtime';
import type { Feed } from '../feed';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { loadModule } from '../wasm/modules';
import type { DecodeService } from './decode.worker';
import type { DecodeHost, DecodeSettings, Delivery, Loan, ReadRequest } from './protocol';
import { ThreadWorkers } from './thread-workers';

/** It needs no track yet, so it and its threads can start while a file is still being probed. */
export class DecodeWorker extends WorkerClient<DecodeService> {
  readonly threads = new ThreadWorkers((error) => this.close(error));

  constructor() {
    super(new URL('./anyvideo-decode.worker.js', import.meta.url));
  }

  override close(reason?: Error): void {
    super.close(reason);
    this.threads.close();
  }
}

/** One decode worker with its threads and its port to the feed, which live and die together. */
export class DecodeConnection {
  readonly #lifetime = new AbortController();
  readonly #attached: Promise<void>;
  readonly #returned: Loan[] = [];

  constructor(
    private readonly worker: DecodeWorker,
    private readonly feed: Feed,
    track: VideoTrackInfo | AudioTrackInfo,
    settings: DecodeSettings,
  ) {
    const { signal } = this.#lifetime;
    const host = proxy<DecodeHost>({
      module: loadModule,
      startThreads(ports) {
        signal.throwIfAborted();
        worker.threads.seat(ports);
      },
    });
    this.#attached = feed
      .connect(track.id, signal)
      .then((port) => worker.call((remote) => remote.attach(track, transfer(port, [port]), settings, host as never)));
    this.#attached.catch(() => {});
  }

  start(request: ReadRequest): void {
    this.#call((worker) => worker.call((remote) => remote.start(request))).catch(() => {});
  }

  next(clock: number | undefined): Promise<Delivery | null> {
    const pending = this.#call((worker) => {
      const loans = this.#returned.splice(0);
      const buffers = loans.filter((loan) => typeof loan !== 'number');
      return worker.call((remote) => remote.next(transfer(loans, buffers), clock));
    });
    return this.feed.guard?.(pending) ?? pending;
  }

  stop(): void {
    this.#call((worker) => worker.call((remote) => remote.stop())).catch(() => {});
  }

  /** It travels with the next request, which saves a message for each picture. */
  giveBack(loan: Loan): void {
    if (!this.#lifetime.signal.aborted) this.#returned.push(loan);
  }

  close(): void {
    this.worker.close();
    this.#lifetime.abort();
    this.#returned.length = 0;
  }

  #call<Result>(use: (worker: DecodeWorker) => Promise<Result>): Promise<Result> {
    return this.#attached.then(() => use(this.worker));
  }
}
