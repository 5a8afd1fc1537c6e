import { checkPictureSize } from '@anyvideo/runtime';
import type { CodecConfig } from '../../types';
import type { Stream } from '../probed-stream';
import { rawFormatFor } from './raw-format';
import { WINDOW_BYTES, type Window, type Windows } from './windows';

const MAX_FRAMES = 600;
/** Each window decodes from a key frame again, so one of large pictures may grow to hold this many. */
const WORTHWHILE_FRAMES = 32;
const LARGEST_WINDOW_BYTES = 160 * 2 ** 20;
/** Timestamps are rounded to microseconds. */
const TOLERANCE = 2e-6;

/** Each window begins with the last picture of the one before, which proves that none was lost between them. */
export class PictureWindows implements Windows {
  readonly chunkBytes: number;
  readonly maxChunks: number;
  readonly maxBlindBackoff = Infinity;
  readonly #config: CodecConfig;
  readonly #format: string;
  readonly #frameSeconds: number;
  #last: number | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly origin: number,
    private readonly start: number,
  ) {
    const { width = 0, height = 0 } = stream.config;
    checkPictureSize({ width, height });
    const { name, codecTag, frameBytes } = rawFormatFor(stream.pixelFormat, width, height);
    this.#format = name;
    this.#config = { codec: 'rawvideo', codecTag, width, height };
    this.#frameSeconds = stream.frameRate ? 1 / stream.frameRate : 0;
    this.chunkBytes = frameBytes;
    const bytes = Math.min(Math.max(WINDOW_BYTES, WORTHWHILE_FRAMES * frameBytes), LARGEST_WINDOW_BYTES);
    this.maxChunks = Math.min(Math.max(Math.floor(bytes / frameBytes), 3), MAX_FRAMES);
  }

  next(backoff: number): Window {
    const anchor = this.#last ?? this.start;
    // The picture that is on screen at the start may have been there for long.
    const from = this.#last ?? this.start - this.#frameSeconds - backoff;
    const seek = anchor - backoff;
    const { width, height } = this.#config;
    const at = (time: number) => (time + this.origin).toFixed(6);
    const isWanted = this.#last === undefined && from <= 0 ? '1' : `gte(t,${at(from - TOLERANCE)})`;
    // What is decoded before a key frame is garbage. Letting the later pictures through tells that the seek failed.
    const isSound = seek > 0 ? `st(0,ld(0)+key)+gt(t,${at(anchor + TOLERANCE)})` : '1';
    const filters = [
      ...(this.stream.fieldOrder ? ['yadif=deint=interlaced'] : []),
      `select='(${isSound})*${isWanted}'`,
      `scale=${width}:${height},format=${this.#format},settb=AVTB,showinfo=checksum=0`,
    ];
    const timeOf = (stamp: number) => stamp / 1e6 - this.origin;
    return {
      seek,
      outputArgs: ['-vf', filters.join(), '-fps_mode', 'passthrough', '-f', 'rawvideo'],
      isWidest: seek <= 0,
      joins: (stamp) => timeOf(stamp) <= anchor + TOLERANCE,
      take: (data, stamp) => {
        const time = timeOf(stamp);
        if (!(time > (this.#last ?? -Infinity) + TOLERANCE) || data.length < this.chunkBytes) return;
        this.#last = time;
        return { data, time, duration: this.#frameSeconds, key: true, config: this.#config };
      },
    };
  }
}
