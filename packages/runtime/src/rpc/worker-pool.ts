import { closedError } from '../errors';
import { nodeHost } from '../node/host';
import type { Remote } from './comlink';
import { WorkerClient } from './worker-client';

/** A kind of work that shares workers only with its like, so that it never waits behind slower work. */
export interface Lane {
  name: string;
  /** The most workers that the lane starts. Further leases share them. */
  workers: number;
  /** A lease that comes within this many milliseconds of the one before shares a worker, and starts none. */
  crowdMs?: number;
}

interface PooledWorker<Api> {
  client: WorkerClient<Api>;
  /** Undefined while the worker is a spare, which the next lane to need one takes over. */
  lane: string | undefined;
  leases: Set<WorkerLease<Api>>;
  /** How many of the leases have work in the worker, as opposed to keeping it ready. */
  load: number;
  /** One of the leases is a loan: see `borrow`. */
  isLent: boolean;
  /** When its last lease ended. */
  idleSince: number;
  /** When its last lease began. */
  joinedAt: number;
}

/** How long an idle worker is kept while others are in use, for a page that goes from one file or job to the next. */
const LINGER_MS = 1000;

/** How many threads the machine runs at once. */
export const coreCount = (): number => globalThis.navigator?.hardwareConcurrency || nodeHost()?.cores || 2;

/** One user's share of a worker. Its calls always settle: they reject once it is released, or the worker is lost. */
export class WorkerLease<Api> {
  /** Told when the worker is lost, whether or not a call was waiting. */
  onfailure: ((error: Error) => void) | undefined;
  readonly #waiting = new Set<(error: Error) => void>();
  #released: Error | undefined;

  constructor(
    /** Tells this user's state in the worker from that of the others. */
    readonly id: number,
    /** The whole worker. Its calls outlive the lease. */
    readonly client: WorkerClient<Api>,
    private readonly leave: () => void,
  ) {}

  call<Result>(use: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    if (this.#released) return Promise.reject(this.#released);
    return this.client.call(
      (remote) =>
        new Promise((resolve, reject) => {
          this.#waiting.add(reject);
          use(remote)
            .then(resolve, reject)
            .finally(() => this.#waiting.delete(reject));
        }),
    );
  }

  /** A call whose outcome nobody waits for. */
  notify(use: (remote: Remote<Api>) => Promise<unknown>): void {
    this.call(use).catch(() => {});
  }

  release(reason: Error = closedError()): void {
    if (this.#released) return;
    this.#released = reason;
    for (const reject of this.#waiting) reject(reason);
    this.leave();
  }
}

/**
 * Shares the workers of one script among all their users. A lease is given at once, so nothing can deadlock on the
 * pool. A worker ends soon after its last lease, and one that is lost leaves the pool before its users hear of it.
 */
export class WorkerPool<Api> {
  readonly #workers = new Set<PooledWorker<Api>>();
  #leaseCount = 0;

  constructor(private readonly asset: URL) {}

  /** A share of the lane's least loaded worker. Without a lane, a worker that no other work will join. */
  lease(lane: Lane = { name: `alone ${this.#leaseCount}`, workers: 1 }): WorkerLease<Api> {
    const worker = this.#choose(lane, () => true) as PooledWorker<Api>;
    worker.lane = lane.name;
    worker.joinedAt = performance.now();
    return this.#join(worker, 1);
  }

  /**
   * Another of the lane's workers, for extra work of the user that holds `own`. A worker is lent to one user at a time,
   * and the loan does not count as load, so a new lease prefers it to one with work of its own. Undefined if all are lent.
   */
  borrow(lane: Lane, own: WorkerLease<Api>): WorkerLease<Api> | undefined {
    const worker = this.#choose(lane, ({ isLent, leases }) => !isLent && !leases.has(own));
    if (!worker) return;
    Object.assign(worker, { lane: lane.name, isLent: true });
    return this.#join(worker, 0, () => {
      worker.isLent = false;
    });
  }

  /**
   * Has a worker start before it is known which lane will need it, and one other than those that `besides` hold. A pool
   * that has many already starts none.
   */
  prepare(besides: Array<WorkerLease<Api>> = []): WorkerLease<Api> | undefined {
    return this.#workers.size > coreCount() ? undefined : this.#join(this.#spare(besides), 0);
  }

  /** An idle worker of the lane, or else a further one while the lane may have it, or else the least loaded. */
  #choose(lane: Lane, isFit: (worker: PooledWorker<Api>) => boolean): PooledWorker<Api> | undefined {
    const peers = [...this.#workers].filter((worker) => worker.lane === lane.name);
    const [lightest] = peers.filter(isFit).sort((a, b) => a.load - b.load || +a.isLent - +b.isLent);
    const isIdle = lightest && !lightest.load && !lightest.isLent;
    const isCrowd = peers.some(({ joinedAt }) => performance.now() - joinedAt < (lane.crowdMs ?? 0));
    return isIdle || isCrowd || peers.length >= lane.workers ? lightest : this.#spare();
  }

  #spare(besides: Array<WorkerLease<Api>> = []): PooledWorker<Api> {
    for (const worker of this.#workers)
      if (!worker.lane && !besides.some((lease) => worker.leases.has(lease))) return worker;
    const worker: PooledWorker<Api> = {
      client: new WorkerClient(this.asset),
      lane: undefined,
      leases: new Set(),
      load: 0,
      isLent: false,
      idleSince: 0,
      joinedAt: 0,
    };
    worker.client.onfailure = (error) => {
      this.#workers.delete(worker);
      for (const lease of [...worker.leases]) lease.onfailure?.(error);
    };
    this.#workers.add(worker);
    return worker;
  }

  #join(worker: PooledWorker<Api>, load: number, onleave?: () => void): WorkerLease<Api> {
    const lease: WorkerLease<Api> = new WorkerLease(this.#leaseCount++, worker.client, () => {
      worker.leases.delete(lease);
      worker.load -= load;
      onleave?.();
      // One user often leaves just as the next comes, which should not cost the start of a worker.
      setTimeout(() => this.#endIdle());
      if (!worker.leases.size) {
        worker.idleSince = performance.now();
        if (this.#isInUse) setTimeout(() => this.#endIdle(), LINGER_MS + 50);
      }
    });
    worker.leases.add(lease);
    worker.load += load;
    return lease;
  }

  get #isInUse(): boolean {
    return [...this.#workers].some(({ leases }) => leases.size);
  }

  #endIdle(): void {
    const deadline = this.#isInUse ? performance.now() - LINGER_MS : Infinity;
    for (const worker of this.#workers) {
      if (worker.leases.size || worker.idleSince > deadline) continue;
      this.#workers.delete(worker);
      worker.client.close();
    }
  }
}
