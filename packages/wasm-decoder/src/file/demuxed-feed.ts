import { AnyVideoError } from '@anyvideo/runtime';
import type { Feed, FeedStatus } from '../feed';
import { loadModule } from '../wasm/modules';
import { absolute, type FeedOptions, headersFor, type MediaInput, naming } from './input';
import type { SourceHost, SourceInput } from './source.worker';
import { SourceConnection } from './source-connection';

/** Opens a file or stream in a source worker. Aborting the signal closes it, at any time. */
export async function openDemuxedFeed(input: MediaInput, options: FeedOptions = {}): Promise<Feed> {
  const { signal, credentials = 'same-origin', headers } = options;
  signal?.throwIfAborted();
  const url = typeof input === 'string' || input instanceof URL ? absolute(input).href : '';
  const stream = input instanceof ReadableStream ? input.getReader() : undefined;
  const module = loadModule('demux');
  module.catch(() => {});
  const watchers = new Set<{ onStatus(): void; onError(error: Error): void }>();
  let onProgress = options.onProgress;
  let status: FeedStatus | undefined;
  let failure: Error | undefined;

  const close = () => {
    signal?.removeEventListener('abort', close);
    watchers.clear();
    connection.close(signal?.aborted ? signal.reason : undefined);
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
  const connection = new SourceConnection(host, fail);
  signal?.addEventListener('abort', close);

  try {
    let source: SourceInput = { url, credentials, hasHeaders: !!headers };
    if (stream) source = { stream: true };
    else if (input instanceof Blob) source = { blob: input };
    const opened = await connection.open(source);
    onProgress = undefined;
    return {
      info: opened.info,
      live: opened.live,
      get status() {
        return status ?? opened.status;
      },
      connect: (_trackId, portSignal) => connection.connect(portSignal),
      guard: (pending, portSignal) => connection.guard(pending, portSignal),
      watch(onStatus, onError) {
        const watcher = { onStatus, onError };
        watchers.add(watcher);
        if (failure) queueMicrotask(() => watchers.has(watcher) && onError(failure as Error));
        return () => watchers.delete(watcher);
      },
      setReadAhead: (enabled, postponed) => connection.setReadAhead(enabled, postponed),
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
