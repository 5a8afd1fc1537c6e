// Cuts what the command line wrote into one packet for each frame.
import { concat } from '@anyvideo/runtime';

const H264_DELIMITER = 9;

/** H.264 in Annex B, in which each picture begins with an access unit delimiter behind a start code of four bytes. */
export function splitH264(bytes: Uint8Array): Uint8Array[] {
  const starts: number[] = [];
  for (let at = bytes.indexOf(1, 3); at >= 0; at = bytes.indexOf(1, at + 1))
    if (!bytes[at - 1] && !bytes[at - 2] && bytes[at + 1] === H264_DELIMITER) starts.push(at - 3);
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}

/** IVF has a header of 32 bytes, and one of 12 for each frame, which begins with its size. */
export function splitIvf(bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const frames: Uint8Array[] = [];
  for (let at = 32; at + 12 <= bytes.length; ) {
    const end = at + 12 + view.getUint32(at, true);
    frames.push(bytes.subarray(at + 12, end));
    at = end;
  }
  return frames;
}

const GIF = { extension: 0x21, graphicControl: 0xf9, image: 0x2c, hasColors: 0x80, colorCount: 7 };

/** Each frame is its graphic control extension and its image, which is given the file's colour table if it has none. */
export function splitGif(bytes: Uint8Array): Uint8Array[] {
  const tableBytes = (flags = 0) => (flags & GIF.hasColors ? 6 << (flags & GIF.colorCount) : 0);
  const afterBlocks = (start: number) => {
    let at = start;
    while (bytes[at]) at += (bytes[at] as number) + 1;
    return at + 1;
  };
  const fileFlags = (bytes[10] ?? 0) & (GIF.hasColors | GIF.colorCount);
  const fileTable = bytes.subarray(13, 13 + tableBytes(fileFlags));
  const frames: Uint8Array[] = [];
  let control: Uint8Array = new Uint8Array();
  for (let at = 13 + fileTable.length, end = at; bytes[at] === GIF.extension || bytes[at] === GIF.image; at = end) {
    if (bytes[at] === GIF.extension) {
      end = afterBlocks(at + 2);
      if (bytes[at + 1] === GIF.graphicControl) control = bytes.subarray(at, end);
      continue;
    }
    const flags = bytes[at + 9] ?? 0;
    end = afterBlocks(at + 11 + tableBytes(flags));
    const colors = tableBytes(flags) ? [Uint8Array.of(flags)] : [Uint8Array.of(flags | fileFlags), fileTable];
    frames.push(concat([control, bytes.subarray(at, at + 9), ...colors, bytes.subarray(at + 10, end)]));
  }
  return frames;
}

/** In kb/s, by the index in the header of an MPEG-1 layer III frame. */
const MP3_BIT_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

export function splitMp3(bytes: Uint8Array, sampleRate: number): Uint8Array[] {
  const frames: Uint8Array[] = [];
  for (let at = 0; bytes[at] === 0xff; ) {
    const third = bytes[at + 2] ?? 0;
    const size = Math.floor((144_000 * (MP3_BIT_RATES[third >> 4] || Infinity)) / sampleRate) + ((third >> 1) & 1);
    frames.push(bytes.subarray(at, at + size));
    at += size;
  }
  return frames;
}
