// The length that a file's first bytes claim for it. A file that is shorter has been cut off.

const MATROSKA = 0x1a45dfa3;
const SEGMENT = 0x18538067;
/** Writers that cannot seek back leave a length of about 2 or 4 GiB in the header. */
const isPlaceholder = (size: number) => size % 2 ** 31 > 2 ** 31 - 2 ** 16;

/** An EBML size (RFC 8794, section 4), and where it ends. The size is NaN where it is marked as unknown. */
function ebmlSize(head: Uint8Array, at: number): [size: number, end: number] {
  const length = Math.clz32(head[at] ?? 0) - 23;
  const bytes = [(head[at] ?? 0) & (0xff >> length), ...head.subarray(at + 1, at + length)];
  const isUnknown = bytes.every((byte, index) => byte === (index ? 0xff : 0xff >> length));
  return [isUnknown ? NaN : bytes.reduce((size, byte) => size * 256 + byte), at + length];
}

/** For Matroska, WAV, AVI and AIFF; NaN for other files, and where the header leaves it open. */
export function declaredSize(head: Uint8Array): number {
  if (head.length < 12) return NaN;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const magic = String.fromCharCode(...head.subarray(0, 4));
  if (magic === 'RIFF' || magic === 'FORM') {
    const size = view.getUint32(4, magic === 'RIFF');
    return isPlaceholder(size) ? NaN : size;
  }
  if (view.getUint32(0) !== MATROSKA) return NaN;
  const [headerSize, headerStart] = ebmlSize(head, 4);
  const segment = headerStart + headerSize;
  if (!(segment + 12 <= head.length) || view.getUint32(segment) !== SEGMENT) return NaN;
  const [size, start] = ebmlSize(head, segment + 4);
  return start + size;
}
