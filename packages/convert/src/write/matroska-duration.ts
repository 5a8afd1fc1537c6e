// FFmpeg's Matroska muxer counts the sound's priming into the duration, so a trimmed copy would seem up to a tenth of a
// second too long. The header's first guess marks the field, which is written again at the end.
import type { OutputBuffer } from './output-buffer';

/** The id of the Duration element, and the size of a float of 8 bytes. */
const DURATION = [0x44, 0x89, 0x88];

function element(seconds: number): Uint8Array {
  const bytes = Uint8Array.from({ length: DURATION.length + 8 }, (_, index) => DURATION[index] ?? 0);
  new DataView(bytes.buffer).setFloat64(DURATION.length, Math.round(1000 * seconds));
  return bytes;
}

/** Finds the `stated` duration in a header that has just been written, and gives the way to replace it. */
export function findDuration(output: OutputBuffer, stated: number): ((seconds: number) => void) | undefined {
  const [header, wanted] = [output.read(0, output.length), element(stated)];
  const position = header.findIndex((_, at) => wanted.every((byte, index) => header[at + index] === byte));
  return position < 0 ? undefined : (seconds) => output.write(position, element(seconds));
}
