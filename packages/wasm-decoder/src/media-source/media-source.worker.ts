// Holds the frames of every SourceBuffer of the page, and serves them to the decode workers.
import { closedError } from '../errors';
import { expose } from '../rpc/comlink';
import { servePackets } from '../rpc/packet-port';
import type { BufferCommand, BufferState, ByteStreamFormat } from './buffer-state';
import { FrameStore } from './frame-store';
import { TrackCursor } from './track-cursor';

const stores = new Map<number, { store: FrameStore; ports: Array<() => void> }>();

function entryOf(id: number) {
  const entry = stores.get(id);
  if (!entry) throw closedError();
  return entry;
}

const api = {
  open(id: number, format: ByteStreamFormat): void {
    stores.set(id, { store: new FrameStore(format), ports: [] });
  },

  run: (id: number, command: BufferCommand): BufferState => entryOf(id).store.run(command),

  connect(id: number, trackIndex: number, port: MessagePort): void {
    const { store, ports } = entryOf(id);
    const track = store.tracks[trackIndex];
    if (!track) throw closedError();
    ports.push(servePackets({ read: (_trackId, start) => new TrackCursor(track, start) }, port));
  },

  close(id: number): void {
    for (const stop of entryOf(id).ports) stop();
    stores.delete(id);
  },
};

export type MediaSourceWorker = typeof api;

expose(api);
