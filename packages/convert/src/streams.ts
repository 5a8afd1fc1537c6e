// Small tools for the async generators that the stages are made of.
import { hasCode } from '@anyvideo/runtime';
import type { Job } from './job';

/** Once a job has been stopped, this is how long a track may take over an item. A live feed may have fallen silent. */
const PATIENCE_MS = 1000;

/** A controller that is also aborted by any of the signals. */
export function linkedController(...signals: Array<AbortSignal | undefined>): AbortController {
  const controller = new AbortController();
  for (const signal of signals) {
    if (signal?.aborted) controller.abort(signal.reason);
    signal?.addEventListener('abort', () => controller.abort(signal.reason), { signal: controller.signal });
  }
  return controller;
}

export function onAbort(signal: AbortSignal, release: () => void): void {
  if (signal.aborted) release();
  else signal.addEventListener('abort', release, { once: true });
}

export function unlessAborted<Value>(pending: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    onAbort(signal, abort);
    pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Reads the first item, and gives the items whole all the same. */
export async function peek<Item>(
  items: AsyncGenerator<Item, void>,
): Promise<[first: Item | undefined, all: AsyncGenerator<Item, void>]> {
  const first = await items.next();
  async function* all() {
    if (first.done) return;
    yield first.value;
    yield* items;
  }
  return [first.done ? undefined : first.value, all()];
}

/** Gives each item with the `count` that follow it, or with fewer near the end. */
export async function* withFollowing<Item>(items: AsyncIterable<Item>, count: number) {
  const window: Item[] = [];
  for await (const item of items) {
    if (window.push(item) > count) yield [window.shift() as Item, window] as const;
  }
  while (window.length) yield [window.shift() as Item, window] as const;
}

/**
 * Puts a read of the source under the job's control: it ends quietly at the job's cutoff, and is closed when the job is
 * over, even if nobody asks it for another item.
 */
export async function* readFor<Item extends { time: number; close?(): void }>(
  { signal: jobSignal, cutoff }: Job,
  open: (signal: AbortSignal) => AsyncGenerator<Item, void>,
): AsyncGenerator<Item, void> {
  const lifetime = linkedController(jobSignal);
  const { signal } = lifetime;
  const items = open(signal);
  let current: Item | undefined;
  onAbort(signal, () => {
    current?.close?.();
    items.return().catch(() => {});
  });
  let patience: ReturnType<typeof setTimeout> | undefined;
  let isWaiting = true;
  const limitWait = () => {
    if (isWaiting && cutoff?.stop.aborted) patience = setTimeout(() => lifetime.abort(), PATIENCE_MS);
  };
  cutoff?.stop.addEventListener('abort', limitWait, { signal });
  limitWait();
  try {
    for await (current of items) {
      isWaiting = false;
      clearTimeout(patience);
      if (cutoff && !(await cutoff.admits(current.time, signal))) break;
      yield current;
      isWaiting = true;
      limitWait();
    }
  } catch (error) {
    // An element closes its Media when it loads another, which is no reason to lose the recording of the first.
    if (!signal.aborted && !(cutoff?.playhead && hasCode(error, 'closed'))) throw error;
  } finally {
    clearTimeout(patience);
    lifetime.abort();
  }
  jobSignal.throwIfAborted();
}

/** Runs `produce` as fast as the stream is read. Its signal is aborted when the stream ends, however that comes. */
export function toStream<Chunk>(
  produce: (signal: AbortSignal) => AsyncGenerator<Chunk, void>,
  outer: AbortSignal | undefined,
): ReadableStream<Chunk> {
  const lifetime = linkedController(outer);
  const chunks = produce(lifetime.signal);
  return new ReadableStream(
    {
      start(controller) {
        // This does nothing to a stream that has been closed or cancelled.
        onAbort(lifetime.signal, () => controller.error(lifetime.signal.reason));
      },
      async pull(controller) {
        try {
          const { done, value } = await chunks.next();
          if (!done) return controller.enqueue(value);
          controller.close();
          lifetime.abort();
        } catch (error) {
          lifetime.abort(error);
        }
      },
      cancel: () => lifetime.abort(),
    },
    { highWaterMark: 0 },
  );
}
