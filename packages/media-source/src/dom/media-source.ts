// https://w3c.github.io/media-source/#mediasource

import { defineEventHandlers, INTERNAL, toFinite } from '@anyvideo/core/webidl';
import { AnyVideoError } from '@anyvideo/runtime';
import { byteStreamFormat } from '../buffers/byte-stream-type';
import { invalidState, queueEvents } from './events';
import { type AttachedElement, MediaSourceAttachment } from './media-source-attachment';
import { checkProbes, registerSource } from './object-urls';
import { SourceBuffer } from './source-buffer';
import { SourceBufferList } from './source-buffer-list';
import { requireFormat } from './support';

/** The members that a MediaSource hands over to the browser's, whose lists and buffers then stand in for ours. */
interface BrowserSource extends EventTarget {
  get readyState(): ReadyState;
  get duration(): number;
  set duration(value: number);
  get sourceBuffers(): SourceBufferList;
  get activeSourceBuffers(): SourceBufferList;
  onsourceopen: ((event: Event) => unknown) | null;
  onsourceended: ((event: Event) => unknown) | null;
  onsourceclose: ((event: Event) => unknown) | null;
  addSourceBuffer(type: string): SourceBuffer;
  removeSourceBuffer(buffer: SourceBuffer): void;
  endOfStream(error?: EndOfStreamError): void;
  setLiveSeekableRange(start: number, end: number): void;
  clearLiveSeekableRange(): void;
}

/** The browser's own class, which ours extends. An iPhone has only ManagedMediaSource, and a server has neither. */
export const BrowserMediaSource: { new (): BrowserSource; isTypeSupported?(type: string): boolean } | undefined = [
  'MediaSource',
  'ManagedMediaSource',
]
  .map((name) => Reflect.get(globalThis, name))
  .find(Boolean);

const Base: new () => BrowserSource = BrowserMediaSource ?? (EventTarget as never);

/**
 * Attaches a source to one of our elements. Returns null while it is attached to another. It is assigned inside the
 * class, to reach the private fields without adding a member that the page could see.
 */
export let attach: (source: MediaSource, element: AttachedElement) => MediaSourceAttachment | null;

/**
 * A MediaSource that plays through anyvideo's decoders. It needs no global to be changed: give it to an element as
 * `srcObject`, or by its object URL.
 *
 * It extends the browser's class, so its object URL suits any media element. Attached to one of ours, it runs on our
 * decoders. Attached to the browser's `<video>` or `<audio>`, it delegates every member to the browser.
 */
export class MediaSource extends Base {
  readonly #sourceBuffers = new SourceBufferList(INTERNAL);
  readonly #activeSourceBuffers = new SourceBufferList(INTERNAL);
  #attachment: MediaSourceAttachment | undefined;
  /** One of the browser's elements is attached, so the base class does the work. */
  #isDelegating = false;

  static {
    attach = (source, element) => {
      if (source.readyState !== 'closed') return null;
      source.#attachment = new MediaSourceAttachment(source, element);
      queueEvents(source, 'sourceopen');
      // A library that takes us for a ManagedMediaSource waits for this event before it fetches.
      if (Reflect.get(globalThis, 'ManagedMediaSource') === source.constructor) queueEvents(source, 'startstreaming');
      return source.#attachment;
    };
  }

  /** True for what either we or the browser can play, since the element that will play it is not known yet. */
  static isTypeSupported(type: string): boolean {
    return !!(byteStreamFormat(`${type}`) || BrowserMediaSource?.isTypeSupported?.(type));
  }

  constructor() {
    super();
    registerSource(this, () => super.readyState !== 'closed');
    for (const type of ['sourceopen', 'sourceended', 'sourceclose'])
      this.addEventListener(type, (event) => event.isTrusted && this.#onBrowserEvent(event), true);
  }

  override get readyState(): ReadyState {
    return this.#isDelegating ? super.readyState : (this.#attachment?.readyState ?? 'closed');
  }

  override get sourceBuffers(): SourceBufferList {
    return this.#isDelegating ? super.sourceBuffers : this.#sourceBuffers;
  }

  override get activeSourceBuffers(): SourceBufferList {
    return this.#isDelegating ? super.activeSourceBuffers : this.#activeSourceBuffers;
  }

  override get duration(): number {
    return this.#isDelegating ? super.duration : (this.#attachment?.duration ?? Number.NaN);
  }

  override set duration(value: number) {
    if (this.#isDelegating) {
      super.duration = value;
      return;
    }
    if (!(+value >= 0)) throw new TypeError(`The duration cannot be ${value}.`);
    this.#open.requireIdle();
    this.#open.setDuration(+value);
  }

  override addSourceBuffer(type: string): SourceBuffer {
    if (this.#isDelegating) return super.addSourceBuffer(type);
    const format = requireFormat(type);
    return this.#open.addBuffer(format).wrapper;
  }

  override removeSourceBuffer(buffer: SourceBuffer): void {
    if (this.#isDelegating) {
      super.removeSourceBuffer(buffer);
      return;
    }
    if (!(buffer instanceof SourceBuffer)) throw new TypeError('removeSourceBuffer() takes a SourceBuffer.');
    const impl = this.#attachment?.buffers.find(({ wrapper }) => wrapper === buffer);
    if (!impl) throw new DOMException('The SourceBuffer is not one of this MediaSource.', 'NotFoundError');
    this.#attachment?.removeBuffer(impl);
  }

  override endOfStream(...given: [error?: EndOfStreamError]): void {
    if (this.#isDelegating) {
      super.endOfStream(...given);
      return;
    }
    const [error] = given;
    if (error !== undefined && error !== 'network' && error !== 'decode')
      throw new TypeError('The error must be "network" or "decode".');
    this.#open.requireIdle();
    const message = `The page ended the stream with a ${error} error.`;
    this.#open.endOfStream(error && new AnyVideoError(error === 'network' ? error : 'damaged', message));
  }

  override setLiveSeekableRange(from: number, to: number): void {
    if (this.#isDelegating) {
      super.setLiveSeekableRange(from, to);
      return;
    }
    const [start, end] = [toFinite(from, 'start'), toFinite(to, 'end')];
    const attachment = this.#open;
    if (start < 0 || start > end) throw new TypeError(`The seekable range cannot be from ${start} to ${end}.`);
    attachment.liveSeekable = [[start, end]];
  }

  override clearLiveSeekableRange(): void {
    if (this.#isDelegating) super.clearLiveSeekableRange();
    else this.#open.liveSeekable = [];
  }

  /** The attachment, for the members that throw unless the source is open. */
  get #open(): MediaSourceAttachment {
    if (!this.#attachment) throw invalidState('The MediaSource is closed, not open.');
    this.#attachment.requireOpen();
    return this.#attachment;
  }

  /**
   * Filters the base class's events. They reach the page only while one of the browser's elements is really attached,
   * and not when a probe of object-urls.ts has opened the source for a moment.
   */
  #onBrowserEvent(event: Event): void {
    if (event.type === 'sourceopen' && !this.#isDelegating) {
      const checking = checkProbes(Base);
      if (checking) void checking.then(() => this.#startDelegating() && this.dispatchEvent(new Event('sourceopen')));
      else this.#startDelegating();
    }
    if (!this.#isDelegating) event.stopImmediatePropagation();
    else if (event.type === 'sourceclose' && super.readyState === 'closed') this.#isDelegating = false;
  }

  /** Hands over to the browser if one of its elements has newly opened the source, and says whether it did. */
  #startDelegating(): boolean {
    if (this.#isDelegating || super.readyState !== 'open') return false;
    this.#isDelegating = this.readyState === 'closed';
    // One of our elements came first, so this one gets the error of a second attachment.
    if (!this.#isDelegating) super.endOfStream('network');
    return this.#isDelegating;
  }
}
Object.defineProperty(MediaSource, 'name', { value: 'MediaSource' });
Object.defineProperty(MediaSource.prototype, Symbol.toStringTag, { value: 'MediaSource' });
if (!BrowserMediaSource) defineEventHandlers(MediaSource, 'sourceopen', 'sourceended', 'sourceclose');
