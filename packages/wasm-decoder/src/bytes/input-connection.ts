import type { InputHost, SourceInput } from '../file/input-link';
import { SocketTransport } from '../live/socket-transport';
import { ByteStore } from './byte-store';
import type { Endpoint } from './http-client';
import { HttpTransport } from './http-transport';
import { ReaderTransport } from './reader-transport';
import { Retries } from './retries';
import { BlobTransport, StreamTransport, type Transport } from './transport';

/** Without hooks every request is the same, so the page, which may be busy, is asked again only after a refusal. */
function endpointFor(url: string, host: InputHost): Endpoint {
  let last: Awaited<ReturnType<InputHost['prepare']>> | undefined;
  return {
    url,
    async prepare(status) {
      if (!last || last.hasHooks || status) last = await host.prepare(status);
      return last;
    },
  };
}

/** The bytes of one input. A file has one store for life, while a live feed gets a new one each time it reconnects. */
export class InputConnection {
  onchange: (() => void) | undefined;
  store: ByteStore;
  readonly retries: Retries;
  /** Whether its bytes can be had only once, in order. */
  readonly isReadOnce: boolean;
  readonly #lifetime = new AbortController();
  #receivedEarlier = 0;

  constructor(
    private readonly input: SourceInput,
    private readonly host: InputHost,
  ) {
    this.retries = new Retries(input.retry, () => host.online());
    this.store = this.#openStore(false);
    this.isReadOnce = 'stream' in input || this.store.transport instanceof SocketTransport;
  }

  get received(): number {
    return this.#receivedEarlier + this.store.received;
  }

  /** Whether the store has failed in a way that a new connection might cure, where carrying on from a byte cannot. */
  get mayReconnect(): boolean {
    const { failure, profile, transport } = this.store;
    return !!failure && !profile && !!transport.mayBeLive && !this.#lifetime.signal.aborted;
  }

  /** Hangs up, waits as the policy says after so many `failures`, and replaces the store. */
  async reconnect(error: unknown, failures: number): Promise<ByteStore> {
    const { signal } = this.#lifetime;
    this.store.close();
    await this.retries.backOff(error, failures, signal);
    signal.throwIfAborted();
    this.#receivedEarlier = this.received;
    this.store = this.#openStore(true);
    return this.store;
  }

  close(): void {
    this.#lifetime.abort();
    this.store.close();
  }

  #openStore(isLive: boolean): ByteStore {
    const store = new ByteStore(this.#openTransport(isLive), this.retries);
    store.onchange = () => this.onchange?.();
    return store;
  }

  #openTransport(isLive: boolean): Transport {
    const { input, host } = this;
    if ('blob' in input) return new BlobTransport(input.blob);
    if ('stream' in input) return new StreamTransport(() => host.pull());
    if ('size' in input) return new ReaderTransport(input.size, host, input.retry);
    const endpoint = endpointFor(input.url, host);
    if (/^wss?:/.test(input.url)) return new SocketTransport(endpoint, input.retry);
    return new HttpTransport(endpoint, input.retry, isLive);
  }
}
