const SLICE_MS = 25;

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
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      beginSlice();
      waiting.shift()?.();
    };
  }
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}
