// Tasks of all elements share one queue, since a page can see their order. A message, unlike a timer, is neither
// clamped nor throttled in a background tab; one per task lets microtasks run in between.

const tasks: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Queues a task. The queue keeps `steps` alive until it has run, and with it any element that it refers to. */
export function queueTask(steps: () => void): void {
  // jsdom has no message channels.
  if (!globalThis.MessageChannel) return void setTimeout(steps);
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => tasks.shift()?.();
  }
  tasks.push(steps);
  channel.port2.postMessage(null);
}

export function fire(target: EventTarget, type: string): void {
  target.dispatchEvent(new Event(type));
}

interface Task {
  steps(): void;
  ifCancelled?: () => void;
}

/** One element's "media element event task source", which the load algorithm empties. */
export class TaskSource {
  readonly #pending = new Set<Task>();

  queue(steps: () => void, ifCancelled?: () => void): void {
    const task = { steps, ifCancelled };
    this.#pending.add(task);
    queueTask(() => this.#pending.delete(task) && steps());
  }

  cancel(): void {
    const cancelled = [...this.#pending];
    this.#pending.clear();
    for (const task of cancelled) task.ifCancelled?.();
  }
}
