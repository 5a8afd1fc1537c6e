import type { CodecConfig } from '../types';

const MARKER = { huffman: 0xc4, scan: 0xda, quantiser: 0xdb, comment: 0xfe };
const isFrameHeader = (marker: number) => marker >= 0xc0 && marker <= 0xc3;

/** What the segments before a picture's first scan define (ITU-T T.81 B.2), and the height that they state. */
function readSegments(data: Uint8Array): { defined: Set<string>; height: number } {
  const byte = (at: number) => data[at] ?? 0;
  const word = (at: number) => byte(at) * 256 + byte(at + 1);
  const defined = new Set<string>();
  let height = 0;
  for (let at = 2; byte(at) === 0xff && byte(at + 1) !== MARKER.scan; at += 2 + word(at + 2)) {
    const marker = byte(at + 1);
    const end = Math.min(at + 2 + word(at + 2), data.length);
    if (isFrameHeader(marker)) height = word(at + 5);
    // FFmpeg takes the colour range and the order of rows from some comments.
    if (marker === MARKER.comment) defined.add('comment');
    for (let table = at + 4; marker === MARKER.quantiser && table < end; table += byte(table) >> 4 ? 129 : 65)
      defined.add(`quantiser ${byte(table) & 15}`);
    for (let table = at + 4; marker === MARKER.huffman && table < end; ) {
      defined.add(`huffman ${byte(table)}`);
      table += 17 + data.subarray(table + 1, table + 17).reduce((codes, count) => codes + count, 0);
    }
  }
  return { defined, height };
}

/** A picture of Motion JPEG may leave out tables that an earlier one has defined. This knows which those are. */
export class JpegTables {
  readonly #defined = new Set<string>();

  constructor(private readonly config: CodecConfig) {}

  note(data: Uint8Array): void {
    for (const table of readSegments(data).defined) this.#defined.add(table);
  }

  /** Whether a picture needs nothing from those before it. A field does, as the decoder pairs it with another. */
  standsAlone(data: Uint8Array): boolean {
    const { defined, height } = readSegments(data);
    const isFrame = height > 0 && height === (this.config.height || height);
    return isFrame && [...this.#defined].every((table) => defined.has(table));
  }
}
