// The state and algorithms of a MediaSource from when it is attached to one of our elements until it is detached.
import type { Ranges } from '@anyvideo/wasm-decoder';
import type { ByteStreamFormat } from '../buffers/buffer-state';
import { commonRanges, highestEnd } from '../buffers/ranges';
import { invalidState, queueEvents, quotaExceeded } from './events';
import { type SourceBufferList, setSourceBuffers } from './source-buffer-list';
import { Stream } from './stream';

export interface AttachmentOwner extends EventTarget {
  readonly sourceBuffers: SourceBufferList;
  readonly activeSourceBuffers: SourceBufferList;
}

/** What plays the attachment. */
export interface AttachmentHost {
  position(): number;
  hasFailed(): boolean;
  /** Every SourceBuffer has its first initialization segment. Resolves once the element has its metadata. */
  initialized(attachment: Attachment): Promise<void>;
  /** The duration, the ranges or the ready state. */
  changed(): void;
  tracksRemoved(): void;
  /** What the decoders have read is no longer what the buffers hold. */
  outdated(): void;
  failed(error: Error): void;
}

export class Attachment {
  readyState: ReadyState = 'open';
  duration = Number.NaN;
  streams: Stream[] = [];
  liveSeekable: Ranges = [];
  /** Undefined until every SourceBuffer has its first initialization segment. */
  metadataReady: Promise<void> | undefined;

  constructor(
    readonly owner: AttachmentOwner,
    readonly host: AttachmentHost,
  ) {}

  get activeStreams(): Stream[] {
    return this.streams.filter(({ isActive }) => isActive);
  }

  /** https://w3c.github.io/media-source/#htmlmediaelement-extensions-buffered */
  get buffered(): Ranges {
    const all = this.activeStreams.map(({ buffered }) => buffered);
    return commonRanges(all, this.readyState === 'ended');
  }

  /** https://w3c.github.io/media-source/#htmlmediaelement-extensions-seekable */
  get seekable(): Ranges {
    if (this.duration !== Number.POSITIVE_INFINITY) return this.duration >= 0 ? [[0, this.duration]] : [];
    const times = [...this.liveSeekable, ...this.buffered].flat();
    return times.length ? [[this.liveSeekable.length ? Math.min(...times) : 0, Math.max(...times)]] : [];
  }

  get #highestEnd(): number {
    return highestEnd(this.streams.flatMap(({ state }) => state.ranges));
  }

  requireOpen(): void {
    if (this.readyState !== 'open') throw invalidState(`The MediaSource is ${this.readyState}, not open.`);
  }

  requireIdle(): void {
    this.requireOpen();
    if (this.streams.some(({ update }) => update)) throw invalidState('A SourceBuffer is still updating.');
  }

  addStream(format: ByteStreamFormat): Stream {
    this.requireOpen();
    if (this.metadataReady) throw quotaExceeded('No SourceBuffer can be added once the element has its metadata.');
    const stream = new Stream(this, format);
    this.streams.push(stream);
    this.#updateLists();
    return stream;
  }

  removeStream(stream: Stream): void {
    stream.release();
    this.streams = this.streams.filter((other) => other !== stream);
    this.#updateLists();
    this.host.tracksRemoved();
    this.#checkInitialized();
    this.host.changed();
  }

  /** https://w3c.github.io/media-source/#active-source-buffer-changes */
  selectTracks(ids: Array<string | null>): void {
    for (const stream of this.streams) stream.isActive = stream.tracks.some(({ id }) => ids.includes(`${id}`));
    this.#updateLists();
  }

  /** https://w3c.github.io/media-source/#duration-change-algorithm */
  setDuration(duration: number): void {
    const latest = Math.max(0, ...this.streams.map(({ state }) => state.latestTime));
    if (duration < latest) throw invalidState(`Frames are buffered up to ${latest}; remove() them first.`);
    this.duration = Math.max(duration, this.#highestEnd);
    this.host.changed();
  }

  /** Takes in a stream's new state. */
  receive(stream: Stream): void {
    if (Number.isNaN(this.duration)) this.duration = stream.state.initialDuration;
    if (this.#highestEnd > this.duration) this.duration = this.#highestEnd;
    this.#checkInitialized();
    this.host.changed();
    if (stream.state.hasOutrunDecoder && stream.isActive) this.host.outdated();
  }

  removed(stream: Stream, start: number, end: number): void {
    const position = this.host.position();
    if (stream.isActive && start <= position && position < end) this.host.outdated();
  }

  /** https://w3c.github.io/media-source/#end-of-stream-algorithm */
  end(error?: Error): void {
    if (this.readyState === 'open') queueEvents(this.owner, 'sourceended');
    this.readyState = 'ended';
    if (error) {
      this.host.failed(error);
      return;
    }
    this.duration = this.#highestEnd;
    this.#announceEnd(true);
  }

  reopen(): void {
    if (this.readyState !== 'ended') return;
    this.readyState = 'open';
    queueEvents(this.owner, 'sourceopen');
    this.#announceEnd(false);
  }

  /** https://w3c.github.io/media-source/#mediasource-detach */
  detach(): void {
    if (this.readyState === 'closed') return;
    for (const stream of this.streams.splice(0)) stream.release();
    this.#updateLists();
    this.readyState = 'closed';
    this.duration = Number.NaN;
    queueEvents(this.owner, 'sourceclose');
  }

  #announceEnd(isEnded: boolean): void {
    for (const stream of this.streams) stream.send({ type: 'ended', isEnded });
    this.host.changed();
  }

  #checkInitialized(): void {
    const { streams } = this;
    if (this.metadataReady || !streams.length || streams.some(({ state }) => !state.tracks.length)) return;
    const types = new Set<string>();
    let count = 0;
    for (const stream of streams) {
      stream.tracks = stream.state.tracks.map((track) => {
        const isDefault = !types.has(track.type);
        types.add(track.type);
        return { ...track, id: ++count, isDefault };
      });
      stream.isActive = stream.tracks.some(({ isDefault }) => isDefault);
    }
    this.#updateLists();
    this.metadataReady = this.host.initialized(this);
  }

  #updateLists(): void {
    const buffersOf = (streams: Stream[]) => streams.map(({ sourceBuffer }) => sourceBuffer);
    setSourceBuffers(this.owner.activeSourceBuffers, buffersOf(this.activeStreams));
    setSourceBuffers(this.owner.sourceBuffers, buffersOf(this.streams));
  }
}
