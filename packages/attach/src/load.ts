import { settings } from '@anyvideo/runtime';
import type { MediaInput } from '@anyvideo/wasm-decoder';
import type { Gate } from './gate';
import { nativeOf } from './shadow';
import type { AttachOptions, MediaAttachment, Tools } from './types';

/** What a load fires once, as it reaches each ready state. */
export const MILESTONES = ['loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];

export interface Context {
  gate: Gate;
  attachment: MediaAttachment;
  options: AttachOptions;
  tools: Tools;
}

type Report = Partial<Pick<MediaAttachment, 'route' | 'mediaInfo' | 'audioTracks' | 'textTracks' | 'error'>>;

/** One load of an element as the page sees it: from `loadstart` to the next source, or to `detach()`. */
export class Load {
  readonly element: HTMLMediaElement;
  readonly gate: Gate;
  readonly #lifetime = new AbortController();
  readonly signal = this.#lifetime.signal;
  readonly #given: unknown[];
  #waiting: Array<() => void> = [];

  constructor(readonly context: Context) {
    this.gate = context.gate;
    this.element = context.gate.element;
    this.#given = this.#givenNow();
  }

  /** Whether the source comes from `<source>` children. */
  get usesChildren(): boolean {
    return !this.gate.object && !this.element.hasAttribute('src');
  }

  /** What we may open, in order of preference. */
  get sources(): MediaInput[] {
    const { element, gate } = this;
    if (gate.object) return [gate.object as MediaInput];
    if (!this.usesChildren) return element.getAttribute('src') ? [element.src] : [];
    if (element.readyState) return [element.currentSrc];
    return [...element.querySelectorAll('source')]
      .filter(({ src, media }) => src && (!media || matchMedia(media).matches))
      .map(({ src }) => src);
  }

  get options(): AttachOptions {
    const credentials = this.element.crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
    return { credentials, headers: settings().requestHeaders, ...this.context.options };
  }

  /** The browser has given up on what the element holds now, or was never able to try. */
  get hasFailed(): boolean {
    const { element, gate } = this;
    const isPlaceholder = !!gate.object && !!nativeOf(element, 'srcObject');
    const isOutOfSources = !nativeOf(element, 'src') && element.networkState === element.NETWORK_NO_SOURCE;
    return isPlaceholder || isOutOfSources || !!nativeOf(element, 'error');
  }

  /** Resolves once the browser has either the metadata or an error. */
  outcome(): Promise<void> {
    return this.until(() => this.hasFailed || this.element.readyState > 0);
  }

  /** Tests the condition after each of the element's events and each `wake()`. Rejects when the load is over. */
  async until(condition: () => unknown): Promise<void> {
    for (this.checkCurrent(); !condition(); this.checkCurrent())
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Throws if the load is over. The page's next source is there a task before the events that tell of it. */
  checkCurrent(): void {
    const isReplaced = this.#givenNow().some((value, index) => value !== this.#given[index]);
    // Removing `src` starts no load, and the element plays on.
    if (isReplaced && this.element.networkState === this.element.NETWORK_NO_SOURCE) this.end();
    this.signal.throwIfAborted();
  }

  report(changes: Report): void {
    if (this.signal.aborted) return;
    Object.assign(this.context.attachment, changes).dispatchEvent(new Event('change'));
  }

  /** The browser's own load is the one that counts. */
  leaveToBrowser(hasSound = true): void {
    const video = (this.element as HTMLVideoElement).videoWidth ? 'native' : null;
    this.report({ route: { video, audio: hasSound ? 'native' : null } });
    if (!this.signal.aborted) this.gate.release();
  }

  /** Lets the element's error through, with its cause. */
  giveUp(error: unknown): void {
    this.report({ route: null, error: error as Error });
    if (!this.signal.aborted) this.gate.release(true);
  }

  end(): void {
    this.report({ route: null, mediaInfo: null, audioTracks: [], textTracks: [], error: null });
    this.#lifetime.abort();
    this.wake();
  }

  #givenNow(): unknown[] {
    return [this.gate.object, this.element.getAttribute('src'), this.element.querySelector('source')?.src];
  }
}
