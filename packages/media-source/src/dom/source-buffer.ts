// https://w3c.github.io/media-source/#sourcebuffer
import { type AudioTrackList, createTimeRanges, type TimeRanges, type VideoTrackList } from '@anyvideo/core';
import { assertInternal, defineEventHandlers, type EventHandler, standInFor, toFinite } from '@anyvideo/core/webidl';
import { type ByteStreamFormat, generatesTimestamps } from '../buffers/buffer-state';
import { planEviction } from '../buffers/eviction';
import { invalidState, quotaExceeded } from './events';
import type { Stream } from './stream';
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

export class SourceBuffer extends EventTarget {
  declare onupdatestart: EventHandler;
  declare onupdate: EventHandler;
  declare onupdateend: EventHandler;
  declare onerror: EventHandler;
  declare onabort: EventHandler;
  readonly #stream: Stream;
  #mode: AppendMode;
  #timestampOffset = 0;
  #windowStart = 0;
  #windowEnd = Number.POSITIVE_INFINITY;
  #inMediaSegment = false;
  #buffered: { key: string; ranges: TimeRanges } | undefined;

  /** @internal */
  constructor(key: symbol, stream: Stream) {
    assertInternal(key);
    super();
    this.#stream = stream;
    this.#mode = generatesTimestamps(stream.format) ? 'sequence' : 'segments';
  }

  get updating(): boolean {
    return !!this.#stream.update;
  }

  /** The same object for as long as the ranges are the same. */
  get buffered(): TimeRanges {
    this.#requireAttached();
    const { buffered } = this.#stream;
    const key = buffered.join();
    if (this.#buffered?.key !== key) this.#buffered = { key, ranges: createTimeRanges(buffered) };
    return this.#buffered.ranges;
  }

  get audioTracks(): AudioTrackList {
    return this.#stream.audioTracks;
  }

  get videoTracks(): VideoTrackList {
    return this.#stream.videoTracks;
  }

  get mode(): AppendMode {
    return this.#mode;
  }

  set mode(mode: AppendMode) {
    if (mode !== 'segments' && mode !== 'sequence') return;
    this.#requireIdle();
    if (mode === 'segments' && generatesTimestamps(this.#stream.format))
      throw new TypeError('This type has no timestamps, so its mode must be "sequence".');
    this.#reopenBetweenSegments();
    this.#mode = mode;
    this.#stream.send({ type: 'mode', mode });
  }

  get timestampOffset(): number {
    return this.#timestampOffset;
  }

  set timestampOffset(value: number) {
    const offset = toFinite(value, 'timestampOffset');
    this.#requireIdle();
    this.#reopenBetweenSegments();
    this.#timestampOffset = offset;
    this.#stream.send({ type: 'offset', offset });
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
    const stream = this.#stream;
    const { attachment } = stream;
    const bytes = bytesOf(data);

    // https://w3c.github.io/media-source/#sourcebuffer-prepare-append
    this.#requireIdle();
    if (attachment.host.hasFailed()) throw invalidState('The media element has an error.');
    attachment.reopen();
    const evict = planEviction(stream.state, stream.buffered, attachment.host.position(), bytes.length);
    if (!evict) throw quotaExceeded('The SourceBuffer is full, and nothing in it can be evicted.');

    const window: [number, number] = [this.#windowStart, this.#windowEnd];
    stream.startUpdate({ type: 'append', bytes: bytes.slice(), window, evict }, (state) => {
      this.#timestampOffset = state.timestampOffset;
      this.#inMediaSegment = state.inMediaSegment;
    });
  }

  abort(): void {
    this.#requireAttached();
    this.#stream.attachment.requireOpen();
    if (this.#stream.update?.type === 'remove') throw invalidState('A removal cannot be aborted.');
    this.#stream.endUpdate('abort');
    this.#resetParser();
    this.#setWindow(0, Number.POSITIVE_INFINITY);
  }

  changeType(type: string): void {
    if (type !== '') this.#requireIdle();
    this.#stream.format = requireFormat(type);
    this.#stream.attachment.reopen();
    this.#resetParser(this.#stream.format);
    if (generatesTimestamps(this.#stream.format)) this.#mode = 'sequence';
  }

  remove(from: number, to: number): void {
    const { attachment } = this.#stream;
    const [start, end] = [toFinite(from, 'start'), +to];
    this.#requireIdle();
    if (!(start >= 0 && start <= attachment.duration && end > start))
      throw new TypeError(`Cannot remove from ${start} to ${end} when the duration is ${attachment.duration}.`);
    attachment.reopen();
    this.#stream.startUpdate({ type: 'remove', start, end }, () => attachment.removed(this.#stream, start, end));
  }

  #requireAttached(): void {
    if (this.#stream.isRemoved) throw invalidState('The SourceBuffer has been removed from its MediaSource.');
  }

  #requireIdle(): void {
    this.#requireAttached();
    if (this.updating) throw invalidState('The SourceBuffer is still updating.');
  }

  #reopenBetweenSegments(): void {
    this.#stream.attachment.reopen();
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
    this.#stream.send({ type: 'reset', format });
  }
}
defineEventHandlers(SourceBuffer, 'updatestart', 'update', 'updateend', 'error', 'abort');
standInFor('SourceBuffer', SourceBuffer);
