import { INTERNAL } from '@anyvideo/core/webidl';
import type { Ranges } from '@anyvideo/wasm-decoder';
import type { ByteStreamFormat } from '../buffers/buffer-state';
import { commonRanges, highestEnd } from '../buffers/ranges';
import { invalidState, queueEvents, quotaExceeded } from './events';
import { SourceBuffer } from './source-buffer';
import { type ParentMediaSource, SourceBufferImpl } from './source-buffer-impl';
import { type SourceBufferList, setSourceBuffers } from './source-buffer-list';

/** The MediaSource object that the page holds: the target of the events, and the owner of the two lists. */
interface MediaSourceWrapper extends EventTarget {
  readonly sourceBuffers: SourceBufferList;
  readonly activeSourceBuffers: SourceBufferList;
}

/** What a MediaSource asks of, and tells, the media element that it is attached to. The element's player provides it. */
export interface AttachedElement {
  currentTime(): number;
  hasError(): boolean;
  /** Every SourceBuffer has its first initialization segment. Resolves once the element has its metadata. */
  initialized(attachment: MediaSourceAttachment): Promise<void>;
  /** The duration, the buffered ranges or the ready state may have changed. */
  changed(): void;
  /** A SourceBuffer was removed, and its tracks with it. */
  tracksRemoved(): void;
  /** What the decoders have read is no longer what the buffers hold, so they must read again from the position. */
  outdated(): void;
  failed(error: Error): void;
}

/**
 * The state and the algorithms of a MediaSource while it is attached to one of our elements: its ready state, its
 * duration and its SourceBuffers. Each attachment starts afresh, so nothing of an earlier one can reach the next.
 */
export class MediaSourceAttachment implements ParentMediaSource {
  readyState: ReadyState = 'open';
  duration = Number.NaN;
  buffers: SourceBufferImpl<SourceBuffer>[] = [];
  liveSeekable: Ranges = [];
  /** Undefined until every SourceBuffer has its first initialization segment. */
  metadataReady: Promise<void> | undefined;

  constructor(
    readonly wrapper: MediaSourceWrapper,
    readonly element: AttachedElement,
  ) {}

  get activeBuffers(): SourceBufferImpl<SourceBuffer>[] {
    return this.buffers.filter(({ isActive }) => isActive);
  }

  /** https://w3c.github.io/media-source/#htmlmediaelement-extensions-buffered */
  get buffered(): Ranges {
    const all = this.activeBuffers.map(({ buffered }) => buffered);
    return commonRanges(all, this.readyState === 'ended');
  }

  /** https://w3c.github.io/media-source/#htmlmediaelement-extensions-seekable */
  get seekable(): Ranges {
    if (this.duration !== Number.POSITIVE_INFINITY) return this.duration >= 0 ? [[0, this.duration]] : [];
    const times = [...this.liveSeekable, ...this.buffered].flat();
    return times.length ? [[this.liveSeekable.length ? Math.min(...times) : 0, Math.max(...times)]] : [];
  }

  get #highestEnd(): number {
    return highestEnd(this.buffers.flatMap(({ state }) => state.ranges));
  }

  requireOpen(): void {
    if (this.readyState !== 'open') throw invalidState(`The MediaSource is ${this.readyState}, not open.`);
  }

  requireIdle(): void {
    this.requireOpen();
    if (this.buffers.some(({ update }) => update)) throw invalidState('A SourceBuffer is still updating.');
  }

  addBuffer(format: ByteStreamFormat): SourceBufferImpl<SourceBuffer> {
    this.requireOpen();
    if (this.metadataReady) throw quotaExceeded('No SourceBuffer can be added once the element has its metadata.');
    const buffer = new SourceBufferImpl(this, format, (impl) => new SourceBuffer(INTERNAL, impl));
    this.buffers.push(buffer);
    this.#updateLists();
    return buffer;
  }

  removeBuffer(buffer: SourceBufferImpl<SourceBuffer>): void {
    buffer.release();
    this.buffers = this.buffers.filter((other) => other !== buffer);
    this.#updateLists();
    this.element.tracksRemoved();
    this.#checkInitialized();
    this.element.changed();
  }

  /** https://w3c.github.io/media-source/#active-source-buffer-changes */
  selectTracks(ids: Array<string | null>): void {
    for (const buffer of this.buffers) buffer.isActive = buffer.tracks.some(({ id }) => ids.includes(`${id}`));
    this.#updateLists();
  }

  /** https://w3c.github.io/media-source/#duration-change-algorithm */
  setDuration(duration: number): void {
    const latest = Math.max(0, ...this.buffers.map(({ state }) => state.latestTime));
    if (duration < latest) throw invalidState(`Frames are buffered up to ${latest}; remove() them first.`);
    this.duration = Math.max(duration, this.#highestEnd);
    this.element.changed();
  }

  /** A buffer has a new state from the worker, which may extend the duration or complete the metadata. */
  bufferChanged(buffer: SourceBufferImpl): void {
    if (Number.isNaN(this.duration)) this.duration = buffer.state.initialDuration;
    if (this.#highestEnd > this.duration) this.duration = this.#highestEnd;
    this.#checkInitialized();
    this.element.changed();
    if (buffer.state.hasOutrunDecoder && buffer.isActive) this.element.outdated();
  }

  /** After `remove()`. If it took the frames at the playback position, what was decoded of them must not play. */
  framesRemoved(buffer: SourceBufferImpl, start: number, end: number): void {
    const position = this.element.currentTime();
    if (buffer.isActive && start <= position && position < end) this.element.outdated();
  }

  /** https://w3c.github.io/media-source/#end-of-stream-algorithm */
  endOfStream(error?: Error): void {
    if (this.readyState === 'open') queueEvents(this.wrapper, 'sourceended');
    this.readyState = 'ended';
    if (error) {
      this.element.failed(error);
      return;
    }
    this.duration = this.#highestEnd;
    this.#announceEnd(true);
  }

  /** Goes from "ended" back to "open", as any change to a SourceBuffer does after `endOfStream()`. */
  reopen(): void {
    if (this.readyState !== 'ended') return;
    this.readyState = 'open';
    queueEvents(this.wrapper, 'sourceopen');
    this.#announceEnd(false);
  }

  /** https://w3c.github.io/media-source/#mediasource-detach */
  detach(): void {
    if (this.readyState === 'closed') return;
    for (const buffer of this.buffers.splice(0)) buffer.release();
    this.#updateLists();
    this.readyState = 'closed';
    this.duration = Number.NaN;
    queueEvents(this.wrapper, 'sourceclose');
  }

  /** Tells the worker whether a decoder that reaches the last frame should finish, or wait for more. */
  #announceEnd(isEnded: boolean): void {
    for (const buffer of this.buffers) buffer.send({ type: 'ended', isEnded });
    this.element.changed();
  }

  /**
   * Once every buffer has an initialization segment, numbers the tracks and gives the element its metadata. The first
   * track of each type is the one that plays.
   */
  #checkInitialized(): void {
    const { buffers } = this;
    if (this.metadataReady || !buffers.length || buffers.some(({ state }) => !state.tracks.length)) return;
    const types = new Set<string>();
    let count = 0;
    for (const buffer of buffers) {
      buffer.tracks = buffer.state.tracks.map((track) => {
        const isDefault = !types.has(track.type);
        types.add(track.type);
        return { ...track, id: ++count, isDefault };
      });
      buffer.isActive = buffer.tracks.some(({ isDefault }) => isDefault);
    }
    this.#updateLists();
    this.metadataReady = this.element.initialized(this);
  }

  #updateLists(): void {
    const wrappersOf = (buffers: SourceBufferImpl<SourceBuffer>[]) => buffers.map(({ wrapper }) => wrapper);
    setSourceBuffers(this.wrapper.activeSourceBuffers, wrappersOf(this.activeBuffers));
    setSourceBuffers(this.wrapper.sourceBuffers, wrappersOf(this.buffers));
  }
}
