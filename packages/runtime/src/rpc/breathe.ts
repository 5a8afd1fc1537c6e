const SLICE_MS = 25;

let sliceEnd = 0;
let channel: MessageChannel | undefined;
const waiting: Array<() => void> = [];

/** Awaited in long loops, so that a worker hears of a newer seek and answers its watchdog. Timers would be clamped. */
export function breathe(): Promise<void> | undefined {
  if (performance.now() < sliceEnd) return;
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      sliceEnd = performance.now() + SLICE_MS;
      waiting.shift()?.();
    };
  }
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}
