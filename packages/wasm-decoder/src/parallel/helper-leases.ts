import { AnyVideoError, type Lane, transfer, type WorkerLease } from '@anyvideo/runtime';
import type { DecodeService } from '../decode/decode.worker';
import { decodeWorkers } from '../decode/scheduler';

/** The page's side of one track's helpers: it borrows their workers from the pool, and notices when one is lost. */
export class HelperLeases {
  /** The track's decoder would wait for a lost helper for ever, so this must end its connection. */
  onfailure: ((error: Error) => void) | undefined;
  readonly #leases = new Map<number, WorkerLease<DecodeService>>();

  /** See `DecodeHost.startHelper`. `own` is the lease of the track's own worker. */
  start(lane: Lane, own: WorkerLease<DecodeService>, port: MessagePort): number | undefined {
    const lease = decodeWorkers().borrow(lane, own);
    if (!lease) return;
    this.#leases.set(lease.id, lease);
    // Even a worker that does not load is no reason to give the track up, which is what any other code would mean.
    lease.onfailure = ({ message }) => this.onfailure?.(new AnyVideoError('crashed', message));
    lease.notify((remote) => remote.help(lease.id, transfer(port, [port])));
    return lease.id;
  }

  end(id: number): void {
    const lease = this.#leases.get(id);
    this.#leases.delete(id);
    lease?.client.notify((remote) => remote.detach(id));
    lease?.release();
  }

  /** A worker is watched for hanging only while a call waits for it, and a helper's calls do not pass the page. */
  watchDuring(request: Promise<unknown>): void {
    for (const lease of this.#leases.values()) lease.notify(() => request);
  }

  close(): void {
    for (const id of this.#leases.keys()) this.end(id);
  }
}
