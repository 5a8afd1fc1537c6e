import { AnyVideoError, checkStreamCount, hasCode, LIMITS, tooLarge } from '@anyvideo/runtime';
import type { ByteReader, ByteStore } from '../bytes/byte-store';
import { containerName, traitsOf } from './containers';
import { type FileDescription, parseDescription } from './description';
import { diagnose } from './diagnose';
import { type Input, Process } from './instance-pool';
import { type Element, readAround } from './matroska-attachments';
import { isMisread } from './signature';

interface DemuxExports {
  demux_recognise(seekable: number, allocation: number): number;
  demux_open(options: number, probeSeconds: number, probeBytes: number, tracks: number): number;
  demux_complaint(): number;
  demux_met_limit(): number;
  demux_largest_index(metLimit: number): number;
  demux_container(): number;
  demux_is_guess(): number;
  demux_knows_rare_formats?(): void;
  demux_describe(): number;
  demux_select(stream: number, selected: number): void;
  demux_expect_changes(): void;
  demux_read(): number;
  demux_packet(): number;
  demux_side_data(kind: number): number;
  demux_seek(stream: number, seconds: number, roughly: number): number;
  demux_visit_fragments(stream: number, seconds: number): number;
  demux_seek_byte(position: number): number;
  demux_index_add(stream: number, position: number, seconds: number): void;
  demux_index_size(stream: number): number;
  demux_key_times(stream: number): number;
  demux_index_time(stream: number, entry: number): number;
  demux_index_position(stream: number, entry: number): number;
}

const SIDE_DATA = { extradata: 0, blockAddition: 1, palette: 2, cueSettings: 3, encryption: 4 };

/** A remote file beyond this size is not read through for the sake of an exact seek. */
const COSTLY_BYTES = 8 * 2 ** 20;

/** FFmpeg accepts a weak match of the format only once it has read this much, or the whole file. */
const LAST_PROBE_BYTES = 2 ** 20;

/** Unreadable packets in a row after which the rest of the file counts as lost. */
const MAX_BAD_READS = 1000;

/** Times are the container's own seconds, NaN where it has none. */
export interface RawPacket {
  stream: number;
  /** The stream's codec at this packet, as in its description. */
  codecId: number;
  pts: number;
  dts: number;
  duration: number;
  /** -1 when unknown. */
  position: number;
  key: boolean;
  discard: boolean;
  /** A view into memory that demuxers share. Ask before this demuxer's next call, and use the view at once. */
  data(): Uint8Array;
  skipStart: number;
  skipEnd: number;
  hasSideData: boolean;
}

/** A place in the file: a packet's byte position and its time. */
export interface IndexEntry {
  position: number;
  time: number;
}

export interface OpenOptions {
  /** Whether opening may look at the end of the file for an index or the duration. */
  seekable: boolean;
  probeSeconds: number;
  /** Bytes before the media, which the demuxer never sees. */
  skip: number;
  /** Matroska's attachments, in whose place the demuxer sees padding. */
  hidden?: Element;
}

/** What stays the same for all the demuxers of a file. */
interface Source {
  store: ByteStore;
  options: OpenOptions;
  /** The index is spread over fragments, and the file was opened without reading the list of them. */
  visitsFragments: boolean;
}

function inputOf({ store, options: { skip, hidden } }: Source, bytes: ByteReader): Input {
  return {
    size: () => (store.size === undefined ? -1 : store.size - skip),
    read: (position, into) =>
      hidden ? readAround(hidden, position, into, bytes.read) : bytes.read(skip + position, into),
    isClosed: () => hasCode(store.failure, 'closed'),
    fill: () => bytes.fill(),
  };
}

/**
 * Splits a container into packets, with libavformat. Each one has a memory of its own, so it can wait for bytes, fail
 * or be dropped without affecting the other demuxers. A file is opened once, and its other demuxers are forks.
 */
export class Demuxer {
  private constructor(
    private readonly process: Process<DemuxExports>,
    private readonly source: Source,
  ) {}

  private get wasm() {
    return this.process.wasm;
  }

  static async open(module: WebAssembly.Module, store: ByteStore, bytes: ByteReader, options: OpenOptions) {
    const source = { store, options, visitsFragments: false };
    const process = await Process.start<DemuxExports>(module, inputOf(source, bytes));
    const demuxer = new Demuxer(process, source);
    bytes.pinning = true;
    let status = await process.call((wasm) => wasm.demux_recognise(+options.seekable, LIMITS.allocationBytes));
    const container = containerName(demuxer.#text(demuxer.wasm.demux_container()));
    if (status >= 0) {
      const traits = traitsOf(container);
      const settings = demuxer.#allocateText(traits.demuxerOptions);
      source.visitsFragments = traits.indexesByFragment && !options.seekable;
      // Some demuxers leave out the streams beyond FFmpeg's limit without a word, so one too many is let in and counted.
      status = await process.call((wasm) =>
        wasm.demux_open(settings, options.probeSeconds, LIMITS.probeBytes, LIMITS.streams + 1),
      );
    }
    bytes.pinning = false;
    const head = await store.head();
    // A live stream is joined at any byte, so its first bytes may look like a signature by chance. If FFmpeg
    // recognised it early, the match was a strong one and is trusted.
    const isConvincingStream = store.size === undefined && bytes.position - options.skip < LAST_PROBE_BYTES;
    const { wasm } = demuxer;
    const mayBeMisread = !isConvincingStream && !options.skip && !wasm.demux_knows_rare_formats;
    if (mayBeMisread && (isMisread(container, head) || (status < 0 && wasm.demux_is_guess())))
      throw diagnose(head, '', '');
    const metLimit = wasm.demux_met_limit();
    if (status < 0 && metLimit) throw tooLarge('A part of the header');
    if (status < 0) throw diagnose(head, container, demuxer.#text(wasm.demux_complaint()));
    if (wasm.demux_largest_index(metLimit) > LIMITS.allocationBytes) throw tooLarge('The index of a track');
    return demuxer;
  }

  /** Another demuxer that stands where this one does, and reads through `bytes`. No call may be in progress. */
  fork(bytes: ByteReader): Demuxer {
    return new Demuxer(this.process.fork(inputOf(this.source, bytes)), this.source);
  }

  describe(): FileDescription {
    const json = this.wasm.demux_describe();
    if (!json) throw new AnyVideoError('limit-exceeded', 'The file has more metadata than the limit allows.');
    const description = parseDescription(this.#text(json), (address, size) => {
      if (size > LIMITS.allocationBytes) throw tooLarge('An attachment');
      return this.#view(address, size).slice();
    });
    checkStreamCount(description.streams.length);
    return description;
  }

  /** The demuxer may skip the bytes of a stream that is not selected. */
  select(stream: number, selected: boolean): void {
    this.wasm.demux_select(stream, +selected);
  }

  /** From now on, a transport stream gives no packets after a seek until a table has said what their codecs are. */
  expectChanges(): void {
    this.wasm.demux_expect_changes();
  }

  /** Null at the end. A promise only when it has to wait for bytes. */
  read(badReads = 0): RawPacket | null | Promise<RawPacket | null> {
    const status = this.process.call((wasm) => wasm.demux_read());
    const finish = (result: number) => {
      // FFmpeg gives as much of such a packet as there was room for.
      if (this.wasm.demux_met_limit()) throw tooLarge('A packet');
      if (result > 0) return this.#packet();
      return result < 0 && badReads < MAX_BAD_READS ? this.read(badReads + 1) : null;
    };
    return status instanceof Promise ? status.then(finish) : finish(status);
  }

  /** A copy of the last packet's side data. */
  sideData(kind: keyof typeof SIDE_DATA): Uint8Array | undefined {
    const entry = this.wasm.demux_side_data(SIDE_DATA[kind]) >>> 0;
    if (!entry) return;
    const [address = 0, size = 0] = new Uint32Array(this.wasm.memory.buffer, entry, 2);
    return this.#view(address, size).slice();
  }

  /** Moves to a key frame at or before `seconds`, as nearly as the container allows. False if it cannot. */
  async seek(stream: number, seconds: number): Promise<boolean> {
    const { store, visitsFragments } = this.source;
    const isCostly = store.transport.access === 'ranges' && (store.size ?? 0) > COSTLY_BYTES;
    if (visitsFragments) await this.process.call((wasm) => wasm.demux_visit_fragments(stream, seconds));
    return (await this.process.call((wasm) => wasm.demux_seek(stream, seconds, +isCostly))) >= 0;
  }

  async seekByte(position: number): Promise<boolean> {
    return (await this.process.call((wasm) => wasm.demux_seek_byte(position))) >= 0;
  }

  /** At most `most` evenly spaced entries of the container's own index, always including the last. */
  *index(stream: number, most: number): Iterable<IndexEntry> {
    const size = this.wasm.demux_index_size(stream);
    const step = Math.ceil(size / most);
    for (let entry = (size - 1) % step; entry < size; entry += step) yield this.#indexEntry(stream, entry);
  }

  /** The entries of the index at or after `time`. */
  *indexFrom(stream: number, time: number): Iterable<IndexEntry> {
    const size = this.wasm.demux_index_size(stream);
    let entry = size;
    while (entry > 0 && this.wasm.demux_index_time(stream, entry - 1) >= time) entry--;
    for (; entry < size; entry++) yield this.#indexEntry(stream, entry);
  }

  /** The presentation times of the key frames in the index; undefined if the index is known not to list them all. */
  keyTimes(stream: number): number[] | undefined {
    const { wasm } = this;
    const address = wasm.demux_key_times(stream) >>> 0;
    if (!address) return;
    const [count] = new Float64Array(wasm.memory.buffer, address, 1);
    return [...new Float64Array(wasm.memory.buffer, address + 8, count)];
  }

  addToIndex(stream: number, { position, time }: IndexEntry): void {
    this.wasm.demux_index_add(stream, position, time);
  }

  #indexEntry(stream: number, entry: number): IndexEntry {
    return { position: this.wasm.demux_index_position(stream, entry), time: this.wasm.demux_index_time(stream, entry) };
  }

  #packet(): RawPacket {
    const fields = new Float64Array(this.wasm.memory.buffer, this.wasm.demux_packet(), 12);
    const field = (index: number) => fields[index] as number;
    const [address, size] = [field(6), field(7)];
    if (size > LIMITS.allocationBytes) throw tooLarge('A packet');
    return {
      stream: field(0),
      codecId: field(11),
      pts: field(1),
      dts: field(2),
      duration: field(3),
      position: field(4),
      key: !!(field(5) & 1),
      discard: !!(field(5) & 4),
      data: () => this.#view(address, size),
      skipStart: field(8),
      skipEnd: field(9),
      hasSideData: field(10) > 0,
    };
  }

  #view(address: number, size: number): Uint8Array {
    return new Uint8Array(this.wasm.memory.buffer, address, size);
  }

  #allocateText(text: string): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = this.wasm.malloc(bytes.length) >>> 0;
    this.#view(address, bytes.length).set(bytes);
    return address;
  }

  #text(address: number): string {
    const bytes = new Uint8Array(this.wasm.memory.buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}
