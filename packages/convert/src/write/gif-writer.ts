import { concat } from '@anyvideo/runtime';
import type { OutputPacket, OutputTrack } from '../job';
import type { Writer } from './writer';

/** Browsers take a delay below two hundredths of a second for ten. */
const LEAST_DELAY = 2;
const TRAILER = 0x3b;

const word = (value = 0) => [value & 255, value >> 8];
const ascii = (text: string) => new TextEncoder().encode(text);

/** Writes a looping GIF89a. Each packet is a graphic control extension and an image that has its own colour table. */
export class GifWriter implements Writer {
  readonly #parts: Uint8Array[];
  /** In hundredths of a second: how long the frames so far should last, and how long they do. */
  #due = 0;
  #written = 0;

  constructor([track]: OutputTrack[]) {
    const { width, height } = track?.info.config ?? {};
    const screen = [...word(width), ...word(height), 0x70, 0, 0];
    const loopForEver = [0x21, 0xff, 11, ...ascii('NETSCAPE2.0'), 3, 1, 0, 0, 0];
    this.#parts = [ascii('GIF89a'), Uint8Array.from([...screen, ...loopForEver])];
  }

  write(_track: number, { data, duration }: OutputPacket): void {
    this.#due += 100 * duration;
    const delay = Math.min(Math.max(Math.round(this.#due - this.#written), LEAST_DELAY), 0xffff);
    this.#written += delay;
    data.set(word(delay), 4);
    this.#parts.push(data);
  }

  take(): Iterable<Uint8Array<ArrayBuffer>> {
    return [concat(this.#parts.splice(0))];
  }

  finish(): Iterable<Uint8Array<ArrayBuffer>> {
    this.#parts.push(Uint8Array.of(TRAILER));
    return this.take();
  }
}
