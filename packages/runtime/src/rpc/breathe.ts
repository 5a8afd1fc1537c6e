const SLICE_MS = 25;

/** Node takes up to a thousand messages from one port before it turns to the next, so there a channel would not yield. */
const { setImmediate } = globalThis as { setImmediate?(callback: () => void): void };

let sliceEnd = 0;
let channel: MessageChannel | undefined;
const waiting: Array<() => void> = [];

/** Says that the worker has just come from its event loop, so that `breathe()` need not go back there at once. */
export function beginSlice(): void {
  sliceEnd = performance.now() + SLICE_MS;
}

/** Awaited in long loops, so that a worker hears of a newer seek and answers its watchdog. Timers would be clamped. */
export function breathe(): Promise<void> | undefined {
  return performance.now() < sliceEnd ? undefined : nextTask();
}

/** Resolves after the messages that have arrived so far. */
export function nextTask(): Promise<void> {
  if (setImmediate) {
    setImmediate(wakeNext);
  } else {
    channel ??= new MessageChannel();
    channel.port1.onmessage ??= wakeNext;
    channel.port2.postMessage(null);
  }
  return new Promise((resolve) => waiting.push(resolve));
}

function wakeNext(): void {
  beginSlice();
  waiting.shift()?.();
}
