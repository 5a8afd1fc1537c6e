// https://www.w3.org/TR/mse-byte-stream-format-mp2t/
import type { ByteReader } from '../bytes';
import { damaged, encrypted, mediaBeforeInit } from '../faults';
import { FrameTimer } from '../frame-timer';
import { InputBuffer } from '../input-buffer';
import type { CodedFrame, ParserSink, SegmentParser } from '../parser';
import { AudioStream } from './audio-stream';
import { PesAssembler, StreamClock } from './pes';
import { type ProgramStream, readAssociation, readProgramMap, SectionAssembler } from './program-tables';
import { VideoStream } from './video-stream';

const PACKET_SIZE = 188;
const SYNC_BYTE = 0x47;
const ASSOCIATION_TABLE = 0;
const PROGRAM_MAP_TABLE = 2;

/** A stream joined midway may take this many packets to repeat its tables. */
const MAX_PACKETS_BEFORE_MAP = 20000;
/** How many frames of the other streams wait for one that the program map lists, but that stays silent. */
const MAX_EARLY_FRAMES = 1000;
const LONGEST_FRAME = 1.5;

const isSameStream = (a: ProgramStream, b: ProgramStream | undefined) => a.pid === b?.pid && a.syntax === b.syntax;

/** Parses an MPEG-2 transport stream: finds the first program's tables, and splits its audio and video into frames. */
export class TsParser implements SegmentParser {
  readonly #input = new InputBuffer();
  readonly #clock = new StreamClock();
  readonly #association = new SectionAssembler();
  readonly #programMap = new SectionAssembler();
  readonly #streams = new Map<number, PesAssembler>();
  readonly #timer: FrameTimer;
  #mapPid: number | undefined;
  #program: ProgramStream[] | undefined;
  #packetsBeforeMap = 0;
  /** The map says nothing of sizes and rates, so the initialization segment waits for each stream's first frame. */
  #early: CodedFrame[] | undefined;

  constructor(readonly sink: ParserSink) {
    this.#timer = new FrameTimer((frame) => sink.frame(frame), LONGEST_FRAME);
  }

  get inMediaSegment(): boolean {
    return this.#input.length > 0 || [...this.#streams.values()].some((stream) => stream.isCutShort);
  }

  get pendingBytes(): number {
    const early = this.#early?.reduce((sum, frame) => sum + frame.data.length, 0) ?? 0;
    const gathered = [...this.#streams.values()].reduce((sum, stream) => sum + stream.pendingBytes, 0);
    return this.#input.length + early + gathered + this.#timer.pendingBytes;
  }

  append(bytes: Uint8Array): void {
    const input = this.#input;
    input.push(bytes);
    while (input.length >= PACKET_SIZE) {
      this.#readPacket(input.view(input.start, input.start + PACKET_SIZE));
      input.dropBefore(input.start + PACKET_SIZE);
    }
  }

  flush(): void {
    for (const stream of this.#streams.values()) stream.flush();
    if (this.#early?.length) this.#initialize();
    this.#timer.flush();
  }

  reset(): void {
    this.#input.dropBefore(this.#input.end);
    this.#clock.reset();
    for (const stream of this.#streams.values()) stream.reset();
  }

  #readPacket(packet: Uint8Array): void {
    if (packet[0] !== SYNC_BYTE)
      throw damaged(`The data at byte ${this.#input.start} of the stream is not an MPEG-TS packet.`);
    const flags = packet[1] ?? 0;
    const control = packet[3] ?? 0;
    if (flags & 0x80) throw damaged('An MPEG-TS packet is marked as damaged in transport.');
    if (!this.#program && ++this.#packetsBeforeMap > MAX_PACKETS_BEFORE_MAP) throw mediaBeforeInit();
    if (!(control & 0x10)) return;
    const pid = ((flags & 31) << 8) | (packet[2] ?? 0);
    const isStart = (flags & 0x40) !== 0;
    const payload = packet.subarray(control & 0x20 ? 5 + (packet[4] ?? 0) : 4);
    const stream = this.#streams.get(pid);
    if (pid === 0) {
      const table = this.#association.push(payload, isStart, ASSOCIATION_TABLE);
      if (table) this.#mapPid = readAssociation(table);
    } else if (pid === this.#mapPid) {
      const table = this.#programMap.push(payload, isStart, PROGRAM_MAP_TABLE);
      if (table) this.#readProgram(table);
    } else if (stream) {
      if (control & 0xc0) throw encrypted();
      stream.push(payload, isStart);
    }
  }

  #readProgram(table: ByteReader): void {
    const program = readProgramMap(table);
    const old = this.#program;
    if (old?.length === program.length && program.every((stream, index) => isSameStream(stream, old[index]))) return;
    this.flush();
    this.#program = program;
    this.#early = [];
    this.#streams.clear();
    for (const { pid, language, syntax } of program) {
      const output = { id: pid, language, emit: (frame: CodedFrame) => this.#take(frame) };
      const stream = typeof syntax === 'function' ? new AudioStream(output, syntax) : new VideoStream(output, syntax);
      this.#streams.set(pid, new PesAssembler(stream, this.#clock, stream instanceof VideoStream));
    }
    if (!program.length) this.#initialize();
  }

  #take(frame: CodedFrame): void {
    if (!this.#early) this.#timer.push(frame);
    else if (
      this.#early.push(frame) > MAX_EARLY_FRAMES ||
      [...this.#streams.values()].every(({ stream }) => stream.track)
    )
      this.#initialize();
  }

  #initialize(): void {
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const [pid, { stream }] of this.#streams) if (!stream.track) this.#streams.delete(pid);
    const tracks = [...this.#streams.values()].flatMap(({ stream }) => stream.track ?? []);
    this.sink.initSegment({ tracks, duration: Number.POSITIVE_INFINITY });
    // Sequence mode starts the timeline at the first frame that it sees, which must be the earliest.
    for (const frame of early.sort((a, b) => a.decodeTime - b.decodeTime)) this.#timer.push(frame);
  }
}
