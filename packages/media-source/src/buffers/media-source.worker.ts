// Holds the frames of every SourceBuffer of the page, and serves them to the decode workers.
import { closedError, expose } from '@anyvideo/runtime';
import { servePackets } from '@anyvideo/wasm-decoder/internal';
import type { BufferCommand, BufferState, ByteStreamFormat } from './buffer-state';
import { FrameStore } from './frame-store';
import { TrackCursor } from './track-cursor';

const stores = new Map<number, FrameStore>();
const portClosers = new Map<number, () => void>();

function storeOf(id: number): FrameStore {
  const store = stores.get(id);
  if (!store) throw closedError();
  return store;
}

const api = {
  open(id: number, format: ByteStreamFormat): void {
    stores.set(id, new FrameStore(format));
  },

  run: (id: number, command: BufferCommand): BufferState => storeOf(id).run(command),

  connect(id: number, trackIndex: number, portId: number, port: MessagePort): void {
    const track = storeOf(id).tracks[trackIndex];
    if (!track) throw closedError();
    portClosers.set(portId, servePackets({ read: (_trackId, start) => new TrackCursor(track, start) }, port));
  },

  disconnect(portId: number): void {
    portClosers.get(portId)?.();
    portClosers.delete(portId);
  },

  close(id: number): void {
    // A decoder's port may outlive the store, and must not keep its frames.
    api.run(id, { type: 'remove', start: 0, end: Infinity });
    stores.delete(id);
  },
};

export type MediaSourceWorker = typeof api;

expose(api);
