// Packetized elementary streams: ITU-T H.222.0 2.4.3.6.

import { concat } from '@anyvideo/runtime';
import { ByteReader } from '../bytes';
import { checkUnitSize, damaged, encrypted } from '../faults';
import type { CodedFrame, StreamTrack } from '../parser';

export interface PesPacket {
  data: Uint8Array;
  time: number;
  decodeTime: number;
}

export interface StreamOutput {
  id: number;
  language: string;
  emit(frame: CodedFrame): void;
}

export interface ElementaryStream {
  /** Known from the first frame on. */
  readonly track: StreamTrack | undefined;
  read(packet: PesPacket): void;
  reset(): void;
}

const TICKS_PER_SECOND = 90000;
const WRAP = 2 ** 33;

/** Carries timestamps on past the point where their 33 bits wrap. */
export class StreamClock {
  #last: number | undefined;

  seconds(ticks: number): number {
    this.#last = ticks + WRAP * Math.round(((this.#last ?? ticks) - ticks) / WRAP);
    return this.#last / TICKS_PER_SECOND;
  }

  reset(): void {
    this.#last = undefined;
  }
}

const readTicks = (header: ByteReader): number =>
  ((header.uint(1) >> 1) & 7) * 2 ** 30 + (header.uint(2) >> 1) * 2 ** 15 + (header.uint(2) >> 1);

/** Gathers the transport packets of one PID. A PES packet without a timestamp continues the one before it. */
export class PesAssembler {
  pendingBytes = 0;
  #parts: Uint8Array[] = [];
  /** Of the PES packet under way; Infinity where it states no length, as video may. */
  #missing = 0;
  #unit: { parts: Uint8Array[]; time: number; decodeTime: number } | undefined;

  constructor(
    readonly stream: ElementaryStream,
    readonly clock: StreamClock,
    readonly isVideo: boolean,
  ) {}

  get isCutShort(): boolean {
    return this.#missing > 0 && this.#missing < Number.POSITIVE_INFINITY;
  }

  push(payload: Uint8Array, isStart: boolean): void {
    if (isStart) {
      this.#endPacket();
      if ((payload[7] ?? 0) & 0x80) this.#endUnit();
      const length = ((payload[4] ?? 0) << 8) | (payload[5] ?? 0);
      this.#missing = length ? length + 6 : Number.POSITIVE_INFINITY;
    }
    if (!this.#missing) return;
    const part = payload.subarray(0, this.#missing);
    this.#parts.push(part);
    this.#missing -= part.length;
    this.pendingBytes += part.length;
    checkUnitSize('An MPEG-TS frame', this.pendingBytes);
    if (!this.#missing) this.#endPacket();
  }

  flush(): void {
    if (this.isCutShort) return;
    this.#endPacket();
    this.#endUnit();
  }

  reset(): void {
    this.#parts = [];
    this.#missing = 0;
    this.#unit = undefined;
    this.pendingBytes = 0;
    this.stream.reset();
  }

  #endPacket(): void {
    this.#missing = 0;
    if (!this.#parts.length) return;
    const packet = new ByteReader(concat(this.#parts.splice(0)), 'An MPEG-TS PES packet');
    if (packet.uint(3) !== 1) throw damaged('An MPEG-TS PES packet lacks its start code.');
    if (packet.skip(3).uint(1) & 0x30) throw encrypted();
    const flags = packet.uint(1);
    const header = new ByteReader(packet.take(packet.uint(1)), packet.name);
    if (flags & 0x80) {
      this.#endUnit();
      const ticks = readTicks(header);
      const decodeTime = this.clock.seconds(flags & 0x40 ? readTicks(header) : ticks);
      this.#unit = { parts: [], time: this.clock.seconds(ticks), decodeTime };
    }
    if (this.#unit) this.#unit.parts.push(packet.take());
    else this.pendingBytes = 0;
    // Only the next timestamp shows that a picture is whole. Sound frames state their own sizes.
    if (!this.isVideo) this.#endUnit();
  }

  #endUnit(): void {
    const unit = this.#unit;
    if (!unit) return;
    this.#unit = undefined;
    this.pendingBytes = 0;
    this.stream.read({ data: concat(unit.parts), time: unit.time, decodeTime: unit.decodeTime });
  }
}
