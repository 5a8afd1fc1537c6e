import { pageState } from '@anyvideo/runtime';
import { PROCESSOR_NAME, type RunNode } from './protocol';

/** Milliseconds. Restarting the hardware takes time, so it stays on across a seek or a short pause. */
const IDLE_DELAY = 2000;

const createWorkletNode = (context: AudioContext, channelCount: number): RunNode =>
  new AudioWorkletNode(context, PROCESSOR_NAME, {
    numberOfInputs: 0,
    outputChannelCount: [channelCount],
  });

const page = pageState<{ device?: AudioDevice }>('audio-device', () => ({}));

/** The page's one AudioContext, made at the first call; undefined where there can be none. */
export function audioDevice(): AudioDevice | undefined {
  try {
    // The page can reach the context through a playout's output, and may have closed it.
    const state = page();
    if (!state.device || state.device.context.state === 'closed') state.device = new AudioDevice(new AudioContext());
    return state.device;
  } catch {
    return undefined;
  }
}

/**
 * Starts the page's sound. Call it inside the user's gesture, which may come before there is a playout. `locateAsset`
 * is as in `PlayoutOptions`.
 */
export function unlockAudio(locateAsset = (url: URL): URL => url): void {
  // A worklet that fails to load is reported when it is needed.
  audioDevice()
    ?.wake(locateAsset)
    .catch(() => {});
}

/** Makes the context ahead of its use, and leaves the hardware off. */
export function prepareAudioDevice(): void {
  if (page().device) return;
  audioDevice()
    ?.context.suspend()
    .catch(() => {});
}

/**
 * Wraps the AudioContext that all playouts share. It loads the worklet, keeps the hardware running only while somebody
 * uses it, and measures the output latency.
 */
export class AudioDevice {
  readonly context: AudioContext;
  /** A playout has timed out waiting for the context to start, so the others do not hold their clocks for it. */
  unresponsive = false;
  readonly #users = new Set<() => void>();
  #loading: Promise<void> | undefined;
  #createNode: typeof createWorkletNode | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: AudioContext) {
    this.context = context;
    if (context.destination.maxChannelCount >= 6) context.destination.channelCount = 6;
    context.addEventListener('statechange', () => this.#notify());
  }

  get ready(): boolean {
    return this.context.state === 'running' && !!this.#createNode;
  }

  /** The context time of the sample that leaves the speakers now. */
  get heardTime(): number {
    const { context } = this;
    const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp?.() ?? {};
    const age = (performance.now() - performanceTime) / 1000;
    const latency = context.currentTime - contextTime - age;
    // The timestamp is zero or stale just after a start.
    if (contextTime > 0 && age < 0.2 && latency > 0 && latency < 1) return contextTime + age;
    return context.currentTime - (context.outputLatency || 0) - (context.baseLatency || 0);
  }

  /** Starts the hardware, if the browser lets it. Rejects if the worklet does not load. */
  wake(locate: (url: URL) => URL): Promise<void> {
    // A blocked context leaves this pending, and a broken one stays suspended: `ready` tells.
    this.context.resume().catch(() => {});
    this.#suspendWhenIdle();
    this.#loading ??= this.#load(locate);
    return this.#loading;
  }

  /** `onChange` is called whenever `ready` may have changed. */
  acquire(onChange: () => void): void {
    this.#users.add(onChange);
  }

  release(onChange: () => void): void {
    if (this.#users.delete(onChange)) this.#suspendWhenIdle();
  }

  /** Undefined unless `ready`. */
  createNode(): RunNode | undefined {
    return this.#createNode?.(this.context, this.context.destination.channelCount === 6 ? 6 : 2);
  }

  async #load(locate: (url: URL) => URL): Promise<void> {
    const { audioWorklet } = this.context;
    const { href } = locate(
      audioWorklet
        ? new URL('./anyvideo-audio.worklet.js', import.meta.url)
        : new URL('./anyvideo-audio-fallback.lazy.js', import.meta.url),
    );
    try {
      await audioWorklet?.addModule(href);
      this.#createNode = audioWorklet
        ? createWorkletNode
        : (await import(/* webpackIgnore: true */ /* @vite-ignore */ href)).createNode;
    } catch (cause) {
      this.#loading = undefined;
      throw new Error(`Could not load ${href}: ${cause}`, { cause });
    }
    this.#notify();
  }

  #notify(): void {
    if (this.ready) this.unresponsive = false;
    if (this.context.state === 'running') this.#suspendWhenIdle();
    for (const user of [...this.#users]) user();
  }

  #suspendWhenIdle(): void {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => this.#users.size || this.context.suspend().catch(() => {}), IDLE_DELAY);
  }
}
