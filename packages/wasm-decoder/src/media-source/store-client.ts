import { transfer } from '../rpc/comlink';
import { WorkerClient } from '../rpc/worker-client';
import type { BufferCommand, BufferState, ByteStreamFormat } from './buffer-state';
import type { MediaSourceWorker } from './media-source.worker';

interface SharedWorker {
  client: WorkerClient<MediaSourceWorker>;
  users: number;
}

/** One worker serves every SourceBuffer of the page, and ends with the last. */
let shared: SharedWorker | undefined;
let storeCount = 0;

/** The page's handle on the frames of one SourceBuffer. Commands run in the order given. */
export class StoreClient {
  readonly #id = storeCount++;
  readonly #worker: SharedWorker;

  constructor(format: ByteStreamFormat) {
    shared ??= { client: new WorkerClient(new URL('./anyvideo-media-source.worker.js', import.meta.url)), users: 0 };
    this.#worker = shared;
    shared.users++;
    shared.client.notify((worker) => worker.open(this.#id, format));
  }

  /** Takes the buffer of an append's bytes. Rejects only when the worker has failed. */
  async run(command: BufferCommand): Promise<BufferState> {
    const buffers = command.type === 'append' ? [command.bytes.buffer as ArrayBuffer] : [];
    try {
      return await this.#worker.client.call((worker) => worker.run(this.#id, transfer(command, buffers)));
    } catch (error) {
      this.#retireWorker();
      throw error;
    }
  }

  async connect(trackIndex: number): Promise<MessagePort> {
    const { port1, port2 } = new MessageChannel();
    await this.#worker.client.call((worker) => worker.connect(this.#id, trackIndex, transfer(port1, [port1])));
    return port2;
  }

  close(): void {
    const { client } = this.#worker;
    client.notify((worker) => worker.close(this.#id));
    if (--this.#worker.users) return;
    client.close();
    this.#retireWorker();
  }

  #retireWorker(): void {
    if (shared === this.#worker) shared = undefined;
  }
}
