// The JavaScript half of native/threads: a shared memory, and a worker on each slot.
import { AnyVideoError } from '@anyvideo/runtime';
import { MEMORY } from './memory';

const PAGE = 65536;
/** Phones may refuse to reserve the whole address range, and most pictures need far less. */
const SMALLEST_MAXIMUM = MEMORY.maximum / 8;

export interface ThreadExports {
  __stack_pointer: WebAssembly.Global;
  thread_add_slot(stackSize: number): number;
  thread_serve(slot: number): void;
  threads_set_spare_contexts(count: number): void;
  threads_halt(): void;
}

/** What a thread worker is sent. It answers null once it is ready, or else why it is not. */
export interface ThreadStart {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  slot: number;
}

export const isThreaded = (module: WebAssembly.Module): boolean =>
  WebAssembly.Module.imports(module).some(({ kind }) => kind === 'memory');

export function createSharedMemory(): WebAssembly.Memory {
  for (let maximum = MEMORY.maximum; maximum >= SMALLEST_MAXIMUM; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial: MEMORY.sharedInitial / PAGE, maximum: maximum / PAGE, shared: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new AnyVideoError('limit-exceeded', 'There is no memory for another decoder.');
}

/** Resolves once the worker behind `port` stands ready for pthread_create. */
export function startThread(port: MessagePort, start: ThreadStart): Promise<void> {
  return new Promise((resolve, reject) => {
    port.onmessage = ({ data: failure }: MessageEvent<string | null>) => {
      port.close();
      if (failure === null) resolve();
      else reject(new AnyVideoError('crashed', `A decoder thread could not start: ${failure}`));
    };
    port.postMessage(start);
  });
}
