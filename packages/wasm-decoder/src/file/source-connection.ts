import {
  closedError,
  exposeUntil,
  hasCode,
  type Lane,
  pageState,
  transfer,
  type WorkerLease,
  WorkerPool,
} from '@anyvideo/runtime';
import type { Feed } from '../feed';
import type { SourceInput } from './input-link';
import type { SourceHost, SourceService } from './source.worker';

type Lease = WorkerLease<SourceService>;
type Opened = Awaited<ReturnType<SourceService['open']>>;

const sourceWorkers = pageState(
  'source-workers',
  () => new WorkerPool<SourceService>(new URL('./anyvideo-source.worker.js', import.meta.url)),
);

/**
 * Demuxing is light, but parsing a long header is not, and should not hold up a file that is already playing. Files that
 * open together have no playback to disturb, so they spare the page the 20 MB of a second worker.
 */
const FILES: Lane = { name: 'files', workers: 2, crowdMs: 250 };

/**
 * Opens one file or stream in a source worker that others share. If that worker is lost, it is not known whose file was
 * to blame, so each is opened once more in a worker of its own. The ports to the lost worker fall silent, which their
 * users learn through `guard`.
 */
export class SourceConnection {
  readonly #lifetime = new AbortController();
  /** The worker that each port leads to, by the signal that the port was opened with. */
  readonly #portLeases = new WeakMap<AbortSignal, Lease>();
  #lease: Lease | undefined;
  #opened!: Promise<Opened>;
  #readAhead: Parameters<Feed['setReadAhead']> | undefined;
  #portCount = 0;

  constructor(
    private readonly host: SourceHost,
    private readonly fail: (error: Error) => void,
  ) {}

  async open(input: SourceInput): Promise<Opened> {
    // What a lost worker has read of a stream is gone with it, so a stream shares its fate with no other file.
    const opening = this.#openIn('stream' in input ? undefined : FILES, input);
    return opening.catch((error) => (this.#opened === opening ? Promise.reject(error) : this.#opened));
  }

  async connect(signal?: AbortSignal): Promise<MessagePort> {
    const lease = this.#lease as Lease;
    if (signal) this.#portLeases.set(signal, lease);
    await this.#opened;
    if (signal?.aborted) throw closedError();
    const { port1, port2 } = new MessageChannel();
    const portId = this.#portCount++;
    signal?.addEventListener('abort', () => lease.notify((remote) => remote.disconnect(lease.id, portId)));
    await lease.call((remote) => remote.connect(lease.id, portId, transfer(port1, [port1])));
    return port2;
  }

  attachments(): ReturnType<SourceService['attachments']> {
    const lease = this.#lease as Lease;
    return this.#opened.then(() => lease.call((remote) => remote.attachments(lease.id)));
  }

  guard<Result>(pending: Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return ((signal && this.#portLeases.get(signal)) ?? (this.#lease as Lease)).call(() => pending);
  }

  setReadAhead(...settings: Parameters<Feed['setReadAhead']>): void {
    const lease = this.#lease;
    this.#readAhead = settings;
    lease?.notify((remote) => remote.setReadAhead(lease.id, ...settings));
  }

  close(reason?: Error): void {
    const lease = this.#lease;
    lease?.client.notify((remote) => remote.close(lease.id));
    lease?.release(reason);
    this.#lifetime.abort();
  }

  #openIn(lane: Lane | undefined, input: SourceInput): Promise<Opened> {
    const lease = sourceWorkers().lease(lane);
    const host = exposeUntil(this.host, this.#lifetime.signal);
    let isLive = false;
    lease.onfailure = (error) => {
      if (!lane || isLive || !hasCode(error, 'crashed')) return this.fail(error);
      lease.release(error);
      this.#openIn(undefined, input).catch(this.fail);
    };
    this.#lease = lease;
    this.#opened = lease.call(async (remote) => {
      const opened = await remote.open(lease.id, input, transfer(host, [host]));
      isLive = opened.live;
      return opened;
    });
    if (this.#readAhead) this.setReadAhead(...this.#readAhead);
    return this.#opened;
  }
}
