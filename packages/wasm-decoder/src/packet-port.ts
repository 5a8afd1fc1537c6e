// Carries a PacketSource over a MessagePort, so that packets go from worker to worker without touching the page.
import { closedError, expose, transfer, wrap } from '@anyvideo/runtime';
import type { PacketCursor, PacketSource } from './feed';
import { type PackedBatch, packBatch, unpackBatch } from './packed-batch';

interface PacketService {
  open(cursorId: number, trackId: number, start: number): void;
  next(cursorId: number, inBulk?: boolean): Promise<PackedBatch>;
  close(cursorId: number): void;
  keyFrames(cursorId: number, trackId: number): Promise<number[]>;
}

/** A PacketSource at the other end of a port. */
export interface RemotePackets extends PacketSource {
  /** The times of a track's key frames. Where no index lists them, the worker reads the track through. */
  keyFrames(trackId: number): Promise<number[]>;
}

/** The packets' buffers are transferred. Returns the way to close the port and every cursor opened through it. */
export function servePackets(source: PacketSource, port: MessagePort): () => void {
  const cursors = new Map<number, PacketCursor>();
  const service: PacketService = {
    open(cursorId, trackId, start) {
      cursors.set(cursorId, source.read(trackId, start));
    },
    async next(cursorId, inBulk) {
      const batch = await cursors.get(cursorId)?.next(inBulk);
      if (!batch) throw closedError();
      return transfer(...packBatch(batch));
    },
    close(cursorId) {
      cursors.get(cursorId)?.close();
      cursors.delete(cursorId);
    },
    async keyFrames(cursorId, trackId) {
      // Being among the port's cursors, it is closed with the port.
      const cursor = source.read(trackId, 0);
      cursors.set(cursorId, cursor);
      try {
        return (await source.indexedKeyFrames?.(trackId)) ?? (await readKeyFrames(cursor));
      } finally {
        service.close(cursorId);
      }
    },
  };
  const stop = () => {
    for (const cursorId of cursors.keys()) service.close(cursorId);
    port.close();
  };
  expose(service, port);
  port.addEventListener('close', stop);
  return stop;
}

async function readKeyFrames(cursor: PacketCursor): Promise<number[]> {
  const times: number[] = [];
  for (;;) {
    const { packets, end } = await cursor.next(true);
    for (const { key, time } of packets) if (key) times.push(time);
    if (end) return times;
  }
}

/** With `mayShare`, several packets are views of one buffer, which is quicker. */
export function remotePackets(port: MessagePort, mayShare = false): RemotePackets {
  const service = wrap<PacketService>(port);
  let cursorCount = 0;
  return {
    keyFrames: (trackId) => service.keyFrames(cursorCount++, trackId),
    read(trackId, start) {
      const cursorId = cursorCount++;
      let openFailure: unknown;
      let interrupt: ((error: Error) => void) | undefined;
      service.open(cursorId, trackId, start).catch((error) => {
        openFailure = error;
      });
      return {
        next: (inBulk) =>
          new Promise((resolve, reject) => {
            interrupt = reject;
            service
              .next(cursorId, inBulk)
              .then((batch) => unpackBatch(batch, mayShare))
              .then(resolve, (error) => reject(openFailure ?? error));
          }),
        close() {
          interrupt?.(closedError());
          service.close(cursorId);
        },
      };
    },
  };
}
