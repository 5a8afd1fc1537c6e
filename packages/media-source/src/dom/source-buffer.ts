// https://w3c.github.io/media-source/#sourcebuffer
import { type AudioTrackList, createTimeRanges, type TimeRanges, type VideoTrackList } from '@anyvideo/core';
import { assertInternal, defineEventHandlers, type EventHandler, standInFor, toFinite } from '@anyvideo/core/webidl';
import { type ByteStreamFormat, generatesTimestamps } from '../buffers/buffer-state';
import { planEviction } from '../buffers/eviction';
import { invalidState, quotaExceeded } from './events';
import type { SourceBufferImpl } from './source-buffer-impl';
import { requireFormat } from './support';

function bytesOf(data: BufferSource): Uint8Array {
  const isView = ArrayBuffer.isView(data);
  const buffer = isView ? data.buffer : data;
  // Unlike `instanceof`, this holds for a buffer of another frame.
  if (!/Buffer]$/.test(Object.prototype.toString.call(buffer)))
    throw new TypeError('appendBuffer() takes an ArrayBuffer or a view of one.');
  // No view can be made of a buffer that has been transferred.
  return buffer.byteLength ? new Uint8Array(buffer, isView ? data.byteOffset : 0, data.byteLength) : new Uint8Array();
}

/**
 * Takes the segments of one byte stream from the page. This class checks each call as the spec says and throws its
 * exceptions. Parsing and buffering happen in a worker.
 */
export class SourceBuffer extends EventTarget {
  declare onupdatestart: EventHandler;
  declare onupdate: EventHandler;
  declare onupdateend: EventHandler;
  declare onerror: EventHandler;
  declare onabort: EventHandler;
  readonly #impl: SourceBufferImpl;
  #mode: AppendMode;
  #timestampOffset = 0;
  #windowStart = 0;
  #windowEnd = Number.POSITIVE_INFINITY;
  #inMediaSegment = false;
  #buffered: { key: string; ranges: TimeRanges } | undefined;

  /** @internal */
  constructor(key: symbol, impl: SourceBufferImpl) {
    assertInternal(key);
    super();
    this.#impl = impl;
    this.#mode = generatesTimestamps(impl.format) ? 'sequence' : 'segments';
  }

  get updating(): boolean {
    return !!this.#impl.update;
  }

  /** The same object for as long as the ranges are the same. */
  get buffered(): TimeRanges {
    this.#requireAttached();
    const { buffered } = this.#impl;
    const key = buffered.join();
    if (this.#buffered?.key !== key) this.#buffered = { key, ranges: createTimeRanges(buffered) };
    return this.#buffered.ranges;
  }

  get audioTracks(): AudioTrackList {
    return this.#impl.audioTracks;
  }

  get videoTracks(): VideoTrackList {
    return this.#impl.videoTracks;
  }

  get mode(): AppendMode {
    return this.#mode;
  }

  set mode(mode: AppendMode) {
    if (mode !== 'segments' && mode !== 'sequence') return;
    this.#requireIdle();
    if (mode === 'segments' && generatesTimestamps(this.#impl.format))
      throw new TypeError('This type has no timestamps, so its mode must be "sequence".');
    this.#reopenBetweenSegments();
    this.#mode = mode;
    this.#impl.send({ type: 'mode', mode });
  }

  get timestampOffset(): number {
    return this.#timestampOffset;
  }

  set timestampOffset(value: number) {
    const offset = toFinite(value, 'timestampOffset');
    this.#requireIdle();
    this.#reopenBetweenSegments();
    this.#timestampOffset = offset;
    this.#impl.send({ type: 'offset', offset });
  }

  get appendWindowStart(): number {
    return this.#windowStart;
  }

  set appendWindowStart(value: number) {
    this.#setWindow(toFinite(value, 'appendWindowStart'), this.#windowEnd);
  }

  get appendWindowEnd(): number {
    return this.#windowEnd;
  }

  set appendWindowEnd(value: number) {
    this.#setWindow(this.#windowStart, +value);
  }

  appendBuffer(data: BufferSource): void {
    const impl = this.#impl;
    const { parent } = impl;
    const bytes = bytesOf(data);

    // https://w3c.github.io/media-source/#sourcebuffer-prepare-append
    this.#requireIdle();
    if (parent.element.hasError()) throw invalidState('The media element has an error.');
    parent.reopen();
    // A full buffer must throw now, so eviction is planned here from the last known sizes. The worker carries it out.
    const evict = planEviction(impl.state, impl.buffered, parent.element.currentTime(), bytes.length);
    if (!evict) throw quotaExceeded('The SourceBuffer is full, and nothing in it can be evicted.');

    // The bytes are copied because the page may reuse its buffer. `FrameStore.run` takes the command from here.
    const window: [number, number] = [this.#windowStart, this.#windowEnd];
    impl.startUpdate({ type: 'append', bytes: bytes.slice(), window, evict }, (state) => {
      this.#timestampOffset = state.timestampOffset;
      this.#inMediaSegment = state.inMediaSegment;
    });
  }

  abort(): void {
    this.#requireAttached();
    this.#impl.parent.requireOpen();
    if (this.#impl.update?.type === 'remove') throw invalidState('A removal cannot be aborted.');
    this.#impl.endUpdate('abort');
    this.#resetParser();
    this.#setWindow(0, Number.POSITIVE_INFINITY);
  }

  changeType(type: string): void {
    if (type !== '') this.#requireIdle();
    this.#impl.format = requireFormat(type);
    this.#impl.parent.reopen();
    this.#resetParser(this.#impl.format);
    if (generatesTimestamps(this.#impl.format)) this.#mode = 'sequence';
  }

  remove(from: number, to: number): void {
    const { parent } = this.#impl;
    const [start, end] = [toFinite(from, 'start'), +to];
    this.#requireIdle();
    if (!(start >= 0 && start <= parent.duration && end > start))
      throw new TypeError(`Cannot remove from ${start} to ${end} when the duration is ${parent.duration}.`);
    parent.reopen();
    this.#impl.startUpdate({ type: 'remove', start, end }, () => parent.framesRemoved(this.#impl, start, end));
  }

  #requireAttached(): void {
    if (this.#impl.isRemoved) throw invalidState('The SourceBuffer has been removed from its MediaSource.');
  }

  #requireIdle(): void {
    this.#requireAttached();
    if (this.updating) throw invalidState('The SourceBuffer is still updating.');
  }

  #reopenBetweenSegments(): void {
    this.#impl.parent.reopen();
    if (this.#inMediaSegment) throw invalidState('The SourceBuffer is in the middle of a media segment.');
  }

  #setWindow(start: number, end: number): void {
    this.#requireIdle();
    if (!(start >= 0 && start < end)) throw new TypeError(`The append window cannot be from ${start} to ${end}.`);
    this.#windowStart = start;
    this.#windowEnd = end;
  }

  #resetParser(format?: ByteStreamFormat): void {
    this.#inMediaSegment = false;
    this.#impl.send({ type: 'reset', format });
  }
}
defineEventHandlers(SourceBuffer, 'updatestart', 'update', 'updateend', 'error', 'abort');
standInFor('SourceBuffer', SourceBuffer);
