// Finds the key frames and the configuration of a video stream that is delimited by start codes.

import { concat } from '@anyvideo/runtime';
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import {
  nalReader,
  type PictureFormat,
  readH264Format,
  readHevcFormat,
  readMpeg2Format,
} from '@anyvideo/wasm-decoder/internal';
import type { StreamTrack } from '../parser';
import { videoTrack } from '../tracks';
import type { ElementaryStream, PesPacket, StreamOutput } from './pes';

type UnitRole = 'sequence' | 'parameters' | 'picture' | 'other';

export interface VideoSyntax {
  codec: string;
  roleOf(firstByte: number): UnitRole;
  readFormat(sequence: Uint8Array): PictureFormat;
  /** Given the start of the access unit's first picture data. */
  isKey(picture: Uint8Array, hasSequenceHeader: boolean): boolean;
}

export const H264: VideoSyntax = {
  codec: 'h264',
  roleOf(byte) {
    const type = byte & 31;
    if (type >= 1 && type <= 5) return 'picture';
    return type === 7 ? 'sequence' : type === 8 ? 'parameters' : 'other';
  },
  readFormat: readH264Format,
  isKey(picture, hasSequenceHeader) {
    if (((picture[0] ?? 0) & 31) === 5) return true;
    if (!hasSequenceHeader) return false;
    // Broadcasts may have no IDR pictures at all, only intra pictures that repeat the parameter sets.
    const slice = nalReader(picture.subarray(1, 16), 'An H.264 slice');
    slice.ue();
    return slice.ue() % 5 === 2;
  },
};

export const HEVC: VideoSyntax = {
  codec: 'hevc',
  roleOf(byte) {
    const type = byte >> 1;
    if (type < 32) return 'picture';
    return type === 33 ? 'sequence' : type <= 34 ? 'parameters' : 'other';
  },
  readFormat: readHevcFormat,
  isKey: ([byte = 0]) => byte >> 1 >= 16 && byte >> 1 <= 21,
};

export const MPEG2: VideoSyntax = {
  codec: 'mpeg2video',
  roleOf: (byte) => (byte === 0 ? 'picture' : byte === 0xb3 ? 'sequence' : byte === 0xb5 ? 'parameters' : 'other'),
  readFormat: readMpeg2Format,
  isKey: (picture) => (((picture[2] ?? 0) >> 3) & 7) === 1,
};

const START_CODE = Uint8Array.of(0, 0, 0, 1);
const FIRST_GUESS = 0.04;

/** The offset just past the next start code, or -1. */
function findUnit(data: Uint8Array, from: number): number {
  let at = data.indexOf(1, from + 2);
  while (at >= 0 && (data[at - 1] || data[at - 2])) at = data.indexOf(1, at + 3);
  return at < 0 ? at : at + 1;
}

/** Turns the PES packets of a video stream into frames. Each packet with a timestamp is taken as one access unit. */
export class VideoStream implements ElementaryStream {
  track: StreamTrack | undefined;
  #config: CodecConfig | undefined;

  constructor(
    readonly output: StreamOutput,
    readonly syntax: VideoSyntax,
  ) {}

  read({ data, time, decodeTime }: PesPacket): void {
    const { syntax } = this;
    const headers: Uint8Array[] = [];
    let format: PictureFormat | undefined;
    for (let start = findUnit(data, 0), next = 0; start >= 0 && start < data.length; start = next) {
      const role = syntax.roleOf(data[start] ?? 0);
      if (role === 'picture') {
        if (format) this.#configure(format, concat(headers));
        const config = this.#config;
        const key = syntax.isKey(data.subarray(start), format !== undefined);
        const timing = { time, decodeTime, duration: FIRST_GUESS, durationIsGuess: true };
        if (config) this.output.emit({ trackId: this.output.id, config, data, key, ...timing });
        return;
      }
      next = findUnit(data, start);
      // Where the next start code has four bytes, its first is no part of this unit.
      const unit = data.subarray(start, next < 0 ? undefined : next - (data[next - 4] || syntax === MPEG2 ? 3 : 4));
      if (role !== 'other') headers.push(START_CODE, unit);
      if (role === 'sequence') format = syntax.readFormat(unit);
    }
  }

  reset(): void {}

  #configure({ width, height, pixelAspect }: PictureFormat, extradata: Uint8Array): void {
    // The decoder reads every parameter set in the stream, so it need not reopen for those that keep the size.
    if (this.#config?.width === width && this.#config.height === height) return;
    this.#config = { codec: this.syntax.codec, extradata, width, height };
    this.track = videoTrack(this.output, this.#config, { pixelAspect });
  }
}
