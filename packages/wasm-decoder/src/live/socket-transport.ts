import { AnyVideoError, concat, messageOf, type RetryPolicy, Signal, shortAddress } from '@anyvideo/runtime';
import type { Endpoint } from '../bytes/http-client';
import { Interruption, withTimeout } from '../bytes/retries';
import type { Chunk, Transport } from '../bytes/transport';

/** A WebSocket has no back-pressure, so it is closed once this much waits to be read, as it does during a long pause. */
const MAX_QUEUED_BYTES = 16 * 2 ** 20;
/** What a message costs beyond its data, so that a flood of tiny ones is bounded too. */
const MESSAGE_OVERHEAD = 128;
/** RFC 6455, 7.4.1: a normal closure, and one that gave no code. Any other means that the feed has broken off. */
const ORDERLY_CLOSE_CODES = [1000, 1005];

/** One connection to a `ws:` or `wss:` URL, whose binary messages are the bytes of a live feed. */
export class SocketTransport implements Transport {
  readonly access = 'sequential';
  readonly mayBeLive = true;
  size: number | undefined;
  #hasConnected = false;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly policy: RetryPolicy,
  ) {}

  async *read(_start: number, _end: number, signal: AbortSignal): AsyncIterable<Chunk> {
    if (this.#hasConnected) {
      throw new AnyVideoError('unsupported-container', 'This container must be read out of order, unlike a WebSocket.');
    }
    this.#hasConnected = true;
    const { url } = await this.endpoint.prepare();
    signal.throwIfAborted();
    const socket = this.#connect(url);
    const changed = new Signal();
    let queue: Uint8Array[] = [];
    let queued = 0;
    let ending: 'orderly' | Interruption | undefined;
    const close = () => {
      socket.onmessage = socket.onclose = null;
      socket.close();
    };
    socket.onmessage = ({ data }) => {
      // Relays send their own notices as text.
      if (typeof data === 'string' || !data.byteLength) return;
      if (queued > MAX_QUEUED_BYTES) {
        close();
        [queue, ending] = [[], this.#broken('it was not being read')];
      } else {
        queue.push(new Uint8Array(data));
        queued += data.byteLength + MESSAGE_OVERHEAD;
      }
      changed.notify();
    };
    socket.onclose = ({ code }) => {
      ending = ORDERLY_CLOSE_CODES.includes(code) ? 'orderly' : this.#broken(`it closed with code ${code}`);
      changed.notify();
    };
    try {
      let position = 0;
      while (queue.length || ending !== 'orderly') {
        if (queue.length) {
          const data = concat(queue.splice(0, 64));
          queued = queue.reduce((sum, { length }) => sum + length + MESSAGE_OVERHEAD, 0);
          yield { position, data };
          position += data.length;
        } else if (ending) {
          throw ending;
        } else {
          await withTimeout(changed.wait(), this.policy.liveTimeout, signal).catch((error) => {
            throw this.#broken(messageOf(error));
          });
        }
      }
      this.size = position;
    } finally {
      close();
    }
  }

  #connect(url: string): WebSocket {
    try {
      return Object.assign(new WebSocket(url), { binaryType: 'arraybuffer' });
    } catch (error) {
      throw new AnyVideoError('network', `The WebSocket was refused by the browser: ${messageOf(error)}`);
    }
  }

  #broken(cause: string): Interruption {
    return new Interruption('network', `The WebSocket failed (${shortAddress(this.endpoint.url)}): ${cause}.`);
  }
}
