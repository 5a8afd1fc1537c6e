// One thread of a decoder. The page sends it a port, over which the decoder sends a ThreadStart.
import { messageOf } from '@anyvideo/runtime';
import { attach } from './instantiate';
import type { ThreadExports, ThreadStart } from './threads';

async function serve(port: MessagePort, { module, memory, slot }: ThreadStart): Promise<void> {
  const wasm = await attach<ThreadExports>(module, { memory });
  wasm.__stack_pointer.value = slot;
  port.postMessage(null);
  try {
    wasm.thread_serve(slot);
  } catch {
    // Either the decoder has closed, or this thread has crashed and the others must not wait for it.
    wasm.threads_halt();
  }
}

self.onmessage = ({ data: port }: MessageEvent<MessagePort>) => {
  port.onmessageerror = () => port.postMessage('the shared memory did not reach it');
  port.onmessage = ({ data }: MessageEvent<ThreadStart>) =>
    serve(port, data)
      .catch((error) => port.postMessage(messageOf(error)))
      .finally(() => self.close());
};
