// https://w3c.github.io/media-source/#mediasource

import { defineEventHandlers, INTERNAL, toFinite } from '@anyvideo/core/webidl';
import { AnyVideoError } from '@anyvideo/runtime';
import { byteStreamFormat } from '../buffers/byte-stream-type';
import { Attachment, type AttachmentHost } from './attachment';
import { invalidState, queueEvents } from './events';
import { checkProbes, expectObjectUrl } from './object-urls';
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

/** An iPhone has only the managed kind; a server has neither. */
export const BrowserMediaSource: { new (): BrowserSource; isTypeSupported?(type: string): boolean } | undefined = [
  'MediaSource',
  'ManagedMediaSource',
]
  .map((name) => Reflect.get(globalThis, name))
  .find(Boolean);

const Base: new () => BrowserSource = BrowserMediaSource ?? (EventTarget as never);

/** Null while the source is attached to another element. */
export let attach: (source: MediaSource, host: AttachmentHost) => Attachment | null;

/**
 * It is also a real MediaSource of the browser's, so its object URL suits any media element. Attached to one of ours
 * it runs on our decoders; attached to the browser's, every member is the browser's.
 */
export class MediaSource extends Base {
  readonly #sourceBuffers = new SourceBufferList(INTERNAL);
  readonly #activeSourceBuffers = new SourceBufferList(INTERNAL);
  #attachment: Attachment | undefined;
  #isDelegating = false;

  static {
    attach = (source, host) => {
      if (source.readyState !== 'closed') return null;
      source.#attachment = new Attachment(source, host);
      queueEvents(source, 'sourceopen');
      // Users of the managed kind wait for this before they fetch.
      if (Reflect.get(globalThis, 'ManagedMediaSource') === source.constructor) queueEvents(source, 'startstreaming');
      return source.#attachment;
    };
  }

  /** Nothing says yet which element will play it, so what either kind plays is supported. */
  static isTypeSupported(type: string): boolean {
    return !!(byteStreamFormat(`${type}`) || BrowserMediaSource?.isTypeSupported?.(type));
  }

  constructor() {
    super();
    expectObjectUrl(this, () => super.readyState !== 'closed');
    for (const type of ['sourceopen', 'sourceended', 'sourceclose'])
      this.addEventListener(type, (event) => event.isTrusted && this.#hearBrowser(event), true);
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
    return this.#open.addStream(format).sourceBuffer;
  }

  override removeSourceBuffer(buffer: SourceBuffer): void {
    if (this.#isDelegating) {
      super.removeSourceBuffer(buffer);
      return;
    }
    if (!(buffer instanceof SourceBuffer)) throw new TypeError('removeSourceBuffer() takes a SourceBuffer.');
    const stream = this.#attachment?.streams.find(({ sourceBuffer }) => sourceBuffer === buffer);
    if (!stream) throw new DOMException('The SourceBuffer is not one of this MediaSource.', 'NotFoundError');
    stream.attachment.removeStream(stream);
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
    this.#open.end(error && new AnyVideoError(error === 'network' ? error : 'damaged', message));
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

  get #open(): Attachment {
    if (!this.#attachment) throw invalidState('The MediaSource is closed, not open.');
    this.#attachment.requireOpen();
    return this.#attachment;
  }

  /** The browser's events reach the page only while one of the browser's elements is the one attached. */
  #hearBrowser(event: Event): void {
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
