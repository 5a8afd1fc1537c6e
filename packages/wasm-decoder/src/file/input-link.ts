// The page's side of a source's bytes: what a worker is told about the input, and what it may ask the page for.
import {
  AnyVideoError,
  type PreparedRequest,
  prepareRequest,
  type RequestOptions,
  type RetryPolicy,
  retryPolicy,
} from '@anyvideo/runtime';
import { isBytes, naming, type ResolvedInput } from './input';

/** Plain data, which can be posted to a worker. */
export type SourceInput = ({ blob: Blob } | { url: string } | { size: number } | { stream: true }) & {
  retry: RetryPolicy;
};

export interface InputHost {
  /** How to request the URL, after a try that got `status`. Unless the page `hasHooks`, the answer never changes. */
  prepare(status?: number): Promise<PreparedRequest & { hasHooks: boolean; canRenew: boolean }>;
  /** The stream's next bytes; null at its end. */
  pull(): Promise<Uint8Array | null>;
  /** Calls the source's own `read`. `cancel` with the same `id` aborts its signal. */
  read(id: number, offset: number, length: number): Promise<Uint8Array>;
  cancel(id: number): void;
  /** Resolves when the browser next goes online. */
  online(): Promise<void>;
}

/** Always a copy: posting a view would copy all of its buffer, which its owner may also go on to reuse. */
function copyBytes(value: unknown, most?: number): Uint8Array {
  if (!isBytes(value)) throw new AnyVideoError('unreadable-file', 'it must give bytes, such as a Uint8Array');
  const { buffer, byteOffset } = ArrayBuffer.isView(value) ? value : { buffer: value, byteOffset: 0 };
  return new Uint8Array(buffer, byteOffset, value.byteLength).slice(0, most);
}

export function linkInput(
  given: ResolvedInput,
  options: RequestOptions,
): { input: SourceInput; host: InputHost; close(): void } {
  const url = given instanceof URL ? given.href : '';
  const stream = given instanceof ReadableStream ? given.getReader() : undefined;
  const source = 'read' in given ? given : undefined;
  const reads = new Map<number, AbortController>();
  const linked = new AbortController();
  const host: InputHost = {
    async prepare(status) {
      const canRenew = !!options.resolveRequest;
      const hasHooks = canRenew || typeof options.headers === 'function';
      return { ...(await prepareRequest(url, options, status)), hasHooks, canRenew };
    },
    pull: () =>
      naming('The stream failed', async () => {
        const result = await stream?.read();
        return !result || result.done ? null : copyBytes(result.value);
      }),
    async read(id, offset, length) {
      const controller = new AbortController();
      reads.set(id, controller);
      try {
        return copyBytes(await source?.read(offset, length, controller.signal), length);
      } finally {
        reads.delete(id);
      }
    },
    cancel: (id) => reads.get(id)?.abort(),
    online: () =>
      new Promise((resolve) => {
        globalThis.addEventListener?.('online', () => resolve(), { once: true, signal: linked.signal });
      }),
  };
  const kind = url
    ? { url }
    : source
      ? { size: source.size }
      : stream
        ? { stream: true as const }
        : { blob: given as Blob };
  return {
    input: { ...kind, retry: retryPolicy() },
    host,
    close() {
      // The default reason would hold this link through its stack trace.
      linked.abort(null);
      for (const read of reads.values()) read.abort();
      stream?.cancel().catch(() => {});
    },
  };
}
