import {
  type Claim,
  closedError,
  exposeUntil,
  type Priority,
  type Remote,
  transfer,
  type WorkerLease,
} from '@anyvideo/runtime';
import type { Feed } from '../feed';
import { HelperLeases } from '../parallel/helper-leases';
import type { AudioTrackInfo, VideoTrackInfo } from '../types';
import { loadModule } from '../wasm/modules';
import type { DecodeService } from './decode.worker';
import type { BufferHandle, DecodeHost, DecodeSettings, Delivery, ReadRequest, Viewing } from './protocol';
import { decoderBudget, decodeWorkers, type HeadStart, laneOf } from './scheduler';
import { ThreadWorkers } from './thread-workers';

/** What the scheduler needs to know of a connection. */
export interface Placement {
  priority: Priority;
  /** It gets a worker that nothing else shares. */
  isAlone?: boolean;
  /** It carries on a read whose last connection is gone. */
  isReturning?: boolean;
  headStart?: HeadStart;
  onevicted(): void;
}

/**
 * Attaches a decoder in one of the page's decode workers to one track of a feed, once the budget has room for it, and
 * passes the page's requests to it. The decoder, its threads, its helpers and its port to the feed are closed together, so going on
 * after a crash or an eviction means making a new connection.
 */
export class DecodeConnection {
  /** The budget closed the connection while it was idle. Its requests now fail with 'closed'. */
  wasEvicted = false;
  /** How many readers are waiting for an answer. */
  waiting = 0;
  readonly #lifetime = new AbortController();
  readonly #claim: Claim;
  readonly #attached: Promise<WorkerLease<DecodeService>>;
  readonly #helpers = new HelperLeases();
  readonly #returned: BufferHandle[] = [];

  constructor(
    private readonly feed: Feed,
    track: VideoTrackInfo | AudioTrackInfo,
    private readonly settings: DecodeSettings,
    placement: Placement,
  ) {
    this.#claim = decoderBudget().claim({
      priority: this.#effective(placement.priority),
      isReturning: placement.isReturning,
      evict: () => {
        this.wasEvicted = true;
        this.close();
        placement.onevicted();
      },
    });
    this.#attached = this.#claim.during(this.#attach(track, placement));
    this.#attached.catch(() => this.close());
  }

  get isOpen(): boolean {
    return !this.#lifetime.signal.aborted;
  }

  setPriority(priority: Priority): void {
    this.#claim.setPriority(this.#effective(priority));
  }

  start(request: ReadRequest): void {
    this.#call((remote, id) => remote.start(id, request)).catch(() => {});
  }

  next(viewing: Viewing): Promise<Delivery | null> {
    const pending = this.#call(async (remote, id) => {
      const handles = this.#returned.splice(0);
      const buffers = handles.filter((handle) => typeof handle !== 'number');
      const answer = remote.next(id, transfer(handles, buffers), viewing);
      this.#helpers.watchDuring(answer);
      const delivery = await answer;
      // The worker outlives the connection, so a frame can still arrive that nobody will close.
      if (!this.isOpen && delivery && 'pixels' in delivery.item && 'close' in delivery.item.pixels)
        delivery.item.pixels.close();
      return delivery;
    });
    // A guard that has already failed does not look at it.
    pending.catch(() => {});
    return this.#claim.during(this.feed.guard?.(pending, this.#lifetime.signal) ?? pending);
  }

  stop(): void {
    this.#call((remote, id) => remote.stop(id)).catch(() => {});
  }

  /** Returns a closed frame's memory. The handle goes with the next request, which saves a message for each picture. */
  giveBack(handle: BufferHandle): void {
    if (this.isOpen) this.#returned.push(handle);
  }

  close(): void {
    this.#lifetime.abort();
    this.#claim.release();
    this.#returned.length = 0;
  }

  /** Only a file is sure to have the packets still that a new decoder would need, so no other feed's is evicted. */
  #effective(priority: Priority): Priority {
    return this.settings.canRewind ? priority : 'realtime';
  }

  async #attach(track: VideoTrackInfo | AudioTrackInfo, { isAlone, headStart, priority }: Placement) {
    const { signal } = this.#lifetime;
    await this.#claim.granted;
    if (signal.aborted) throw closedError();
    const lease = decodeWorkers().lease(isAlone ? undefined : laneOf(track, this.#effective(priority)));
    const threads = headStart?.handOver() ?? new ThreadWorkers();
    threads.onfailure = (error) => lease.client.fail(error);
    let failure: Error | undefined;
    lease.onfailure = this.#helpers.onfailure = (error) => {
      failure = error;
      this.close();
    };
    const serving = new AbortController();
    const stopServing = () => {
      threads.close();
      serving.abort();
    };
    signal.addEventListener('abort', () => {
      // A decoder may be waiting for its threads, and would block the worker's other users if they ended first.
      lease.client.call((remote) => remote.detach(lease.id)).then(stopServing, stopServing);
      lease.release(failure);
      this.#helpers.close();
    });
    const host: DecodeHost = {
      module: loadModule,
      isAwaited: () => this.waiting > 0 || signal.aborted,
      startThreads(ports) {
        signal.throwIfAborted();
        threads.start(ports);
      },
      // After a crash the track keeps to its own worker, as it may be the one that brought another down.
      startHelper: (port) => (isAlone || signal.aborted ? undefined : this.#helpers.start(laneOf(track), lease, port)),
      endHelper: (id) => this.#helpers.end(id),
    };
    const hostPort = exposeUntil(host, serving.signal);
    const packets = await this.feed.connect(track.id, signal);
    const ports = transfer({ packets, host: hostPort }, [packets, hostPort]);
    await lease.call((remote) => remote.attach(lease.id, track, this.settings, ports));
    return lease;
  }

  #call<Result>(use: (remote: Remote<DecodeService>, id: number) => Promise<Result>): Promise<Result> {
    return this.#attached.then((lease) => lease.call((remote) => use(remote, lease.id)));
  }
}
