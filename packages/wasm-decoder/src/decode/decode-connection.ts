import { proxy, transfer, WorkerClient } from '@anyvideo/runtime';
import type { Feed } from '../feed';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { loadModule } from '../wasm/modules';
import type { DecodeService } from './decode.worker';
import type { BufferHandle, DecodeHost, DecodeSettings, Delivery, ReadRequest } from './protocol';
import { ThreadWorkers } from './thread-workers';

/** A decode worker with its thread workers. It needs no track yet, so it can start while the file is being probed. */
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

/**
 * Attaches a decode worker to one track of a feed, and passes the page's requests to it. The worker, its threads and
 * its port to the feed are closed together, so recovering from a crash means making a new connection.
 */
export class DecodeConnection {
  readonly #lifetime = new AbortController();
  readonly #attached: Promise<void>;
  readonly #returned: BufferHandle[] = [];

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
        worker.threads.start(ports);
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
      const handles = this.#returned.splice(0);
      const buffers = handles.filter((handle) => typeof handle !== 'number');
      return worker.call((remote) => remote.next(transfer(handles, buffers), clock));
    });
    return this.feed.guard?.(pending) ?? pending;
  }

  stop(): void {
    this.#call((worker) => worker.call((remote) => remote.stop())).catch(() => {});
  }

  /** Returns a closed frame's memory. The handle goes with the next request, which saves a message for each picture. */
  giveBack(handle: BufferHandle): void {
    if (!this.#lifetime.signal.aborted) this.#returned.push(handle);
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
