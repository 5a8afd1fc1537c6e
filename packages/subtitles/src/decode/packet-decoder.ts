// The embedded formats that FFmpeg decodes: PGS, VobSub, DVB, mov_text and CEA-608.

import { AnyVideoError, LIMITS } from '@anyvideo/runtime';
import type { CodecConfig, Packet } from '@anyvideo/wasm-decoder';
import { convertAssText } from '../formats/ass-text';
import { checkLimit } from '../limits';
import type { Sprite, Subtitle } from '../types';

/** native/subtitles/subtitles.c */
export interface SubtitleExports {
  memory: WebAssembly.Memory;
  subtitles_input(size: number): number;
  subtitles_open(maxPixels: number): number;
  subtitles_decode(timeMs: number, durationMs: number): number;
  subtitles_rect(index: number): number;
}

type Result = [startMs: number, endMs: number, width: number, height: number, rectCount: number];
type Rect = [
  x: number,
  y: number,
  width: number,
  height: number,
  stride: number,
  indices: number,
  palette: number,
  ass: number,
];

/** The fields of FFmpeg's ASS events that stand before the text. */
const ASS_PREFIX = /^(?:[^,]*,){8}/;

/** Runs one of FFmpeg's subtitle decoders in WebAssembly, and turns its output into text or RGBA sprites. */
export class PacketDecoder {
  constructor(
    private readonly wasm: SubtitleExports,
    { codec, extradata = new Uint8Array() }: CodecConfig,
  ) {
    const name = new TextEncoder().encode(`${codec}\0`);
    const input = this.#input(name.length + extradata.length);
    input.set(name);
    input.set(extradata, name.length);
    // FFmpeg bounds the plane, which is as large as the picture. What is painted on it has a lower limit of ours.
    if (wasm.subtitles_open(LIMITS.picture.width * LIMITS.picture.height) < 0) {
      throw new AnyVideoError('damaged', `The header of the ${codec} subtitles is damaged`);
    }
  }

  /**
   * What the screen shows from now on, which may be nothing; null when the packet leaves it as it is. A bitmap's
   * plane has the size 0 where the stream states none.
   */
  decode({ data, time, duration }: Packet): Subtitle | null {
    this.#input(data.length).set(data);
    const timeMs = Math.round(time * 1000);
    const result = this.wasm.subtitles_decode(timeMs, Math.round(duration * 1000));
    if (!result) return null;
    const [startMs, endMs, width, height, rectCount] = this.#words<Result>(result, 5);
    const rects = Array.from({ length: rectCount }, (_, index) =>
      this.#words<Rect>(this.wasm.subtitles_rect(index), 8),
    );
    const times = { start: (timeMs + startMs) / 1000, end: endMs < 0 ? Infinity : (timeMs + endMs) / 1000 };

    // Each event of a packet replaces the one before it.
    const ass = rects.at(-1)?.[7];
    if (ass) return { ...times, ...convertAssText(this.#string(ass).replace(ASS_PREFIX, '')) };

    const painted = rects.filter(([, , w, h, , indices, palette]) => w > 0 && h > 0 && indices && palette);
    checkLimit(
      'bitmapPixels',
      painted.reduce((sum, [, , w, h]) => sum + w * h, 0),
    );
    const sprites = painted.map((rect) => this.#sprite(rect));
    return { ...times, text: '', settings: '', bitmap: sprites.length ? { width, height, sprites } : undefined };
  }

  #input(size: number): Uint8Array {
    const pointer = this.wasm.subtitles_input(size);
    if (!pointer) throw new AnyVideoError('crashed', 'The subtitle decoder is out of memory');
    return new Uint8Array(this.wasm.memory.buffer, pointer, size);
  }

  #words<Struct extends number[]>(pointer: number, count: Struct['length']): Struct {
    return [...new Int32Array(this.wasm.memory.buffer, pointer, count)] as Struct;
  }

  #string(pointer: number): string {
    const bytes = new Uint8Array(this.wasm.memory.buffer, pointer);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  #sprite([x, y, width, height, stride, indices, palette]: Rect): Sprite {
    const { buffer } = this.wasm.memory;
    // FFmpeg's palette is BGRA in memory.
    const colors = new Uint32Array(buffer, palette, 256).map(
      (color) => (color & 0xff00ff00) | ((color & 0xff) << 16) | ((color >>> 16) & 0xff),
    );
    const source = new Uint8Array(buffer, indices);
    const pixels = new Uint32Array(width * height);
    for (let row = 0, to = 0; row < height; row++) {
      for (let from = row * stride, end = from + width; from < end; from++) {
        pixels[to++] = colors[source[from] as number] as number;
      }
    }
    return { x, y, width, height, pixels: new Uint8ClampedArray(pixels.buffer) };
  }
}
