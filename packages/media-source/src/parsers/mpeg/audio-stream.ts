import { concat } from '@anyvideo/runtime';
import type { StreamTrack } from '../parser';
import { audioTrack } from '../tracks';
import { AUDIO_HEADER_SIZE, type AudioHeaderReader } from './audio-header';
import type { ElementaryStream, PesPacket, StreamOutput } from './pes';

const EMPTY: Uint8Array = new Uint8Array(0);

/** Splits PES packets into sound frames, which may straddle them. */
export class AudioStream implements ElementaryStream {
  track: StreamTrack | undefined;
  #rest = EMPTY;
  #time = 0;

  constructor(
    readonly output: StreamOutput,
    readonly readHeader: AudioHeaderReader,
  ) {}

  read(packet: PesPacket): void {
    const carried = this.#rest.length;
    const data = carried ? concat([this.#rest, packet.data]) : packet.data;
    let isTimed = false;
    let at = 0;
    while (at + AUDIO_HEADER_SIZE <= data.length) {
      const header = this.readHeader(data.subarray(at));
      if (!header?.duration) {
        at++;
        continue;
      }
      // A packet's timestamp is that of the first frame that begins in it.
      if (!isTimed && at >= carried) {
        this.#time = packet.time;
        isTimed = true;
      }
      const end = this.#skipDependents(data, at + header.size);
      if (end > data.length) break;
      const { config, duration } = header;
      this.track ??= audioTrack(this.output, config);
      const timing = { time: this.#time, decodeTime: this.#time, duration };
      this.output.emit({
        trackId: this.output.id,
        config,
        data: data.slice(at + header.skip, end),
        key: true,
        ...timing,
      });
      this.#time += duration;
      at = end;
    }
    this.#rest = data.slice(at);
  }

  reset(): void {
    this.#rest = EMPTY;
  }

  /** E-AC-3 puts the channels beyond 5.1 into frames of their own, which must reach the decoder with the first. */
  #skipDependents(data: Uint8Array, from: number): number {
    let end = from;
    for (let count = 0; count < 16 && end + AUDIO_HEADER_SIZE <= data.length; count++) {
      const header = this.readHeader(data.subarray(end));
      if (header?.duration !== 0) break;
      end += header.size;
    }
    return end;
  }
}
