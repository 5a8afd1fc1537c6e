import { AnyVideoError, proxy, transfer, WorkerClient } from '@anyvideo/runtime';
import type { Feed, FeedStatus } from '../feed';
import { loadModule } from '../wasm/modules';
import { absolute, type FeedOptions, headersFor, type MediaInput, naming } from './input';
import type { SourceHost, SourceInput, SourceService } from './source.worker';

/** Opens a file or stream in a source worker. Aborting the signal closes it, at any time. */
export async function openDemuxedFeed(input: MediaInput, options: FeedOptions = {}): Promise<Feed> {
  const { signal, credentials = 'same-origin', headers } = options;
  signal?.throwIfAborted();
  const url = typeof input === 'string' || input instanceof URL ? absolute(input).href : '';
  const stream = input instanceof ReadableStream ? input.getReader() : undefined;
  const module = loadModule('demux');
  module.catch(() => {});
  const worker = new WorkerClient<SourceService>(new URL('./anyvideo-source.worker.js', import.meta.url));
  const watchers = new Set<{ onStatus(): void; onError(error: Error): void }>();
  let onProgress = options.onProgress;
  let connections = 0;
  let status: FeedStatus | undefined;
  let failure: Error | undefined;

  const close = () => {
    signal?.removeEventListener('abort', close);
    watchers.clear();
    worker.close(signal?.aborted ? signal.reason : undefined);
    stream?.cancel().catch(() => {});
  };
  const fail = (error: Error) => {
    if (failure) return;
    failure = error;
    for (const { onError } of watchers) onError(error);
  };
  const host: SourceHost = {
    module: () => module,
    headers: () => headersFor(url, options),
    pull: () => naming('The stream failed', async () => toBytes(await stream?.read())),
    progress: () => onProgress?.(),
    status(next) {
      status = next;
      for (const { onStatus } of watchers) onStatus();
    },
    failed: (code, message) => fail(new AnyVideoError(code, message)),
  };
  signal?.addEventListener('abort', close);
  worker.onfailure = fail;

  try {
    let source: SourceInput = { url, credentials, hasHeaders: !!headers };
    if (stream) source = { stream: true };
    else if (input instanceof Blob) source = { blob: input };
    const opened = await worker.call((remote) => remote.open(source, proxy(host) as never));
    onProgress = undefined;
    return {
      info: opened.info,
      live: opened.live,
      get status() {
        return status ?? opened.status;
      },
      async connect(_trackId, portSignal) {
        const { port1, port2 } = new MessageChannel();
        const id = connections++;
        portSignal?.addEventListener('abort', () => worker.notify((remote) => remote.disconnect(id)));
        await worker.call((remote) => remote.connect(id, transfer(port1, [port1])));
        return port2;
      },
      guard: (pending) => worker.call(() => pending),
      watch(onStatus, onError) {
        const watcher = { onStatus, onError };
        watchers.add(watcher);
        if (failure) queueMicrotask(() => watchers.has(watcher) && onError(failure as Error));
        return () => watchers.delete(watcher);
      },
      setReadAhead: (enabled, postponed) => worker.notify((remote) => remote.setReadAhead(enabled, postponed)),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

function toBytes(result: ReadableStreamReadResult<Uint8Array | ArrayBuffer> | undefined): Uint8Array | null {
  if (!result || result.done) return null;
  const { value } = result;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) throw new TypeError('its chunks must be bytes');
  // Posting a view would copy all of its buffer.
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
}
