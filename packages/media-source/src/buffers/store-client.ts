import { transfer, WorkerClient } from '@anyvideo/runtime';
import type { BufferCommand, BufferState, ByteStreamFormat } from './buffer-state';
import type { MediaSourceWorker } from './media-source.worker';

/** One worker serves every SourceBuffer of the page, and ends with the last. */
let shared: WorkerClient<MediaSourceWorker> | undefined;
const users = new Set<StoreClient>();
let idCount = 0;

function startWorker(): WorkerClient<MediaSourceWorker> {
  const client = new WorkerClient<MediaSourceWorker>(new URL('./anyvideo-media-source.worker.js', import.meta.url));
  client.onfailure = (error) => {
    const lost = [...users];
    shared = undefined;
    users.clear();
    for (const user of lost) user.onFailure(error);
  };
  return client;
}

/** The page's handle on the frames of one SourceBuffer. Commands run in the order given. */
export class StoreClient {
  readonly #id = idCount++;
  readonly #client: WorkerClient<MediaSourceWorker>;

  /** `onFailure` hears that the worker is lost, and the frames with it. */
  constructor(
    format: ByteStreamFormat,
    readonly onFailure: (error: Error) => void,
  ) {
    shared ??= startWorker();
    this.#client = shared;
    users.add(this);
    shared.notify((worker) => worker.open(this.#id, format));
  }

  /** Takes the buffer of an append's bytes. Rejects only when the worker is gone. */
  run(command: BufferCommand): Promise<BufferState> {
    const buffers = command.type === 'append' ? [command.bytes.buffer as ArrayBuffer] : [];
    return this.#client.call((worker) => worker.run(this.#id, transfer(command, buffers)));
  }

  async connect(trackIndex: number, signal?: AbortSignal): Promise<MessagePort> {
    const { port1, port2 } = new MessageChannel();
    const portId = idCount++;
    signal?.addEventListener('abort', () => this.#client.notify((worker) => worker.disconnect(portId)));
    await this.#client.call((worker) => worker.connect(this.#id, trackIndex, portId, transfer(port1, [port1])));
    return port2;
  }

  close(): void {
    this.#client.notify((worker) => worker.close(this.#id));
    if (!users.delete(this) || users.size) return;
    this.#client.close();
    shared = undefined;
  }
}
