import { type RemotePackets, remotePackets } from '../packet-port';
import type { Packet, TrackInfo } from '../types';
import type { MediaAccess } from './types';

/** A connection from the page to one track's packets. Close it when done. */
export class TrackPackets {
  readonly #lifetime = new AbortController();
  readonly #source: Promise<RemotePackets>;

  constructor(
    private readonly access: MediaAccess,
    private readonly track: TrackInfo,
  ) {
    const { signal } = this.#lifetime;
    this.#source = access.feed.connect(track.id, signal).then((port) => {
      if (signal.aborted) port.close();
      signal.addEventListener('abort', () => port.close());
      return remotePackets(port);
    });
    // Whoever reads meets the failure.
    this.#source.catch(() => {});
  }

  /** In decode order, from the last key frame at or before `start`. */
  async *from(start: number): AsyncGenerator<Packet, void> {
    const cursor = (await this.#settle(this.#source)).read(this.track.id, start);
    try {
      for (let isLast = false, batches = 0; !isLast; batches++) {
        // A caller that is still reading after a few short batches is likely to go on.
        const { packets, end } = await this.#settle(cursor.next(batches > 3));
        isLast = end;
        for (const packet of packets) {
          this.access.signal.throwIfAborted();
          yield packet;
        }
      }
    } finally {
      cursor.close();
    }
  }

  /** The last key frame at or before `time`, or else the track's first packet. */
  async keyFrameBefore(time: number): Promise<Packet | undefined> {
    for await (const packet of this.from(time)) return packet;
  }

  async keyFrames(): Promise<number[]> {
    return this.#settle((await this.#settle(this.#source)).keyFrames(this.track.id));
  }

  close(): void {
    this.#lifetime.abort();
  }

  /** A port never fails, it only falls silent. So each wait also ends with the caller's signal and with the feed. */
  #settle<Result>(pending: Promise<Result>): Promise<Result> {
    const { feed, signal } = this.access;
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      (feed.guard?.(pending, this.#lifetime.signal) ?? pending)
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', abort));
    });
  }
}

export async function withPackets<Result>(
  access: MediaAccess,
  track: TrackInfo,
  use: (packets: TrackPackets) => Promise<Result>,
): Promise<Result> {
  const packets = new TrackPackets(access, track);
  try {
    return await use(packets);
  } finally {
    packets.close();
  }
}
