// https://www.w3.org/TR/mse-byte-stream-format-webm/

import { checkUnitSize, damaged, mediaBeforeInit } from '../faults';
import { FrameTimer } from '../frame-timer';
import { InputBuffer } from '../input-buffer';
import type { ParserSink, SegmentParser } from '../parser';
import { type Block, readBlockGroup, readSimpleBlock } from './block';
import { type ElementHeader, ID, Master, readElementHeader, readUint } from './ebml';
import { readTrackEntry, type WebmTrack } from './track-entry';

/** Any of these ends a cluster of unknown size. */
const OUTER = new Set<number>([
  ID.EBML,
  ID.Segment,
  ID.SeekHead,
  ID.Info,
  ID.Tracks,
  ID.Cluster,
  ID.Cues,
  ID.Chapters,
  ID.Tags,
  ID.Attachments,
]);

/** The elements that are read; every other is passed over without being held. */
const WANTED = new Set<number>([ID.Info, ID.Tracks, ID.Timestamp, ID.SimpleBlock, ID.BlockGroup]);

const REORDERING_CODECS = new Set(['h264', 'hevc', 'vvc']);

const MAX_REORDERING = 1;

const FIRST_GUESS = { audio: 0.02, video: 0.04 };

interface Cluster {
  end: number;
  ticks?: number;
  /** Of the blocks so far. */
  trackIds: Set<number>;
}

/**
 * Parses a WebM or Matroska byte stream: Info and Tracks are the initialization segment, and each Cluster is a media
 * segment.
 */
export class WebmParser implements SegmentParser {
  readonly #input = new InputBuffer();
  readonly #timer: FrameTimer;
  #next = 0;
  /** The two halves of an initialization segment, until both are there. */
  #header: { info?: Master; tracks?: Master } = {};
  #tracks: Map<number, WebmTrack | null> | undefined;
  #ticksPerSecond = 1000;
  #cluster: Cluster | undefined;
  readonly #lastTimes = new Map<number, number>();

  constructor(readonly sink: ParserSink) {
    this.#timer = new FrameTimer((frame) => sink.frame(frame), Number.POSITIVE_INFINITY);
  }

  get inMediaSegment(): boolean {
    return this.#cluster !== undefined;
  }

  get pendingBytes(): number {
    return this.#input.length + this.#timer.pendingBytes;
  }

  append(bytes: Uint8Array): void {
    this.#input.push(bytes);
    while (this.#readElement());
    this.#input.dropBefore(this.#next);
  }

  flush(): void {
    this.#timer.flush();
  }

  reset(): void {
    this.#next = this.#input.end;
    this.#input.dropBefore(this.#next);
    this.#header = {};
    this.#cluster = undefined;
  }

  #readElement(): boolean {
    if (this.#cluster && Math.min(this.#next, this.#input.end) >= this.#cluster.end) this.#endCluster();
    const header = readElementHeader(this.#input.view(this.#next));
    if (!header) return false;
    const { id, size } = header;
    const start = this.#next + header.headerSize;
    if (OUTER.has(id) && this.#cluster?.end === Number.POSITIVE_INFINITY) this.#endCluster();
    this.#check(header, start);
    if (id === ID.Segment || id === ID.Cluster) {
      if (id === ID.Cluster) this.#cluster = { end: start + size, trackIds: new Set() };
      this.#next = start;
      return true;
    }
    if (WANTED.has(id)) {
      if (this.#input.end < start + size) return false;
      this.#readBody(id, this.#input.view(start, start + size));
    }
    this.#next = start + size;
    return true;
  }

  #check({ id, size }: ElementHeader, start: number): void {
    const isInPlace = this.#cluster
      ? !OUTER.has(id) && start + size <= this.#cluster.end
      : OUTER.has(id) || id === ID.Void || id === ID.CRC32;
    if (!isInPlace)
      throw damaged(`The data at byte ${this.#next} of the stream is not a WebM element that fits there.`);
    if (id === ID.Cluster && !this.#tracks) throw mediaBeforeInit();
    if (id !== ID.Segment && id !== ID.Cluster) checkUnitSize('A WebM element', size);
  }

  #endCluster(): void {
    this.#cluster = undefined;
    this.flush();
  }

  #readBody(id: number, body: Uint8Array): void {
    if (!this.#cluster) this.#readHeader(id === ID.Info ? 'info' : 'tracks', new Master(body.slice()));
    else if (id === ID.Timestamp) this.#cluster.ticks = readUint(body);
    else this.#readBlock(id === ID.SimpleBlock ? readSimpleBlock(body) : readBlockGroup(body), this.#cluster);
  }

  #readHeader(half: 'info' | 'tracks', element: Master): void {
    this.#header[half] = element;
    const { info, tracks } = this.#header;
    if (!info || !tracks) return;
    this.#header = {};
    this.#ticksPerSecond = 1e9 / (info.uint(ID.TimestampScale) || 1e6);
    this.#tracks = new Map(tracks.masters(ID.TrackEntry).map(readTrackEntry));
    const duration = (info.float(ID.Duration) ?? 0) / this.#ticksPerSecond;
    this.sink.initSegment({
      tracks: [...this.#tracks.values()].flatMap((track) => track?.info ?? []),
      duration: duration > 0 ? duration : Number.POSITIVE_INFINITY,
    });
  }

  #readBlock(block: Block, cluster: Cluster): void {
    const { trackId, frames, durationTicks } = block;
    const track = this.#tracks?.get(trackId);
    if (track === undefined)
      throw damaged(`A WebM block is of track ${trackId}, which the initialization segment lacks.`);
    if (cluster.ticks === undefined) throw damaged('A WebM cluster has a block before its timestamp.');
    const [data, ...laced] = frames.filter((frame) => frame.length);
    if (!track || !data) return;
    const { info, frameDuration } = track;
    const time = (cluster.ticks + block.ticks) / this.#ticksPerSecond - track.codecDelay;
    const key = block.key || info.type === 'audio';
    const isReordered = REORDERING_CODECS.has(info.config.codec);
    const step = time - (this.#lastTimes.get(trackId) ?? Number.NaN);
    this.#lastTimes.set(trackId, time);
    // Blocks have no decode times, by which a discontinuity would be told from a reordered or a long frame.
    const continues = !key && (cluster.trackIds.has(trackId) || (isReordered && Math.abs(step) < MAX_REORDERING));
    cluster.trackIds.add(trackId);
    // A padded block's stated duration may or may not include the padding, so its neighbours are trusted instead.
    const stated = durationTicks && !block.padding ? durationTicks / this.#ticksPerSecond / frames.length : 0;
    const duration = stated || frameDuration || FIRST_GUESS[info.type];
    const durationIsGuess = !stated && !(isReordered && frameDuration);
    const timing = { time, decodeTime: time, continues, duration, durationIsGuess, trimEnd: block.padding };
    const alpha = info.type === 'video' && info.hasAlpha ? block.alpha : undefined;
    this.#timer.push({ trackId, config: info.config, data, key, alpha, ...timing }, laced);
  }
}
