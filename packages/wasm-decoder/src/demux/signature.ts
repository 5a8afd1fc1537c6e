import { traitsOf } from './containers';

/** Most containers begin with a word. The excepted ones belong to tags and wrappers that precede raw streams. */
const SIGNATURE = /^(?!ID3|ICY|TAG|APET|RIFF|HTTP)([A-Za-z]{3}|\x89PNG|\xff\xd8\xff|\.ra|MP\+)/;
/** WTV, TiVo and GXF hold MPEG video, and begin with no word. */
const BINARY_SIGNATURES = ['\xb7\xd8\0 ', '\xf5Fz\xbd', '\0\0\0\0\x01\xbc'];

/** The ACT files of voice recorders begin as a WAV file of PCM would. What follows is zeros, but for a mark and a date. */
const isActRecording = (head: Uint8Array) =>
  head[256] === 0x84 && head.length >= 512 && ![...head.subarray(44, 256), ...head.subarray(264, 512)].some(Boolean);

/** The data types of IEC 61937 that FFmpeg unpacks: AC-3, MPEG audio, AAC, DTS and E-AC-3. */
const BURST_TYPES = [1, 4, 5, 6, 7, 8, 9, 11, 12, 13, 21];

/** Whether what passes for PCM is compressed sound, in the bursts in which S/PDIF carries it to a receiver. */
function holdsBursts(head: Uint8Array): boolean {
  let count = 0;
  for (let at = head.indexOf(0x72); at >= 0; at = head.indexOf(0x72, at + 1)) {
    const isSync = head[at + 1] === 0xf8 && head[at + 2] === 0x1f && head[at + 3] === 0x4e;
    if (isSync && BURST_TYPES.includes(head[at + 4] ?? 0)) count++;
  }
  return count >= 3;
}

/**
 * Whether FFmpeg has mistaken a container that this build lacks for a headerless stream, because a few sync codes
 * turned up in it. In a build with that container's demuxer, its signature would have won over such a chance match.
 */
export function isMisread(container: string, head: Uint8Array): boolean {
  if (container === 'wav') return isActRecording(head) || holdsBursts(head);
  const { headerless, firstBytes } = traitsOf(container);
  if (!headerless) return false;
  if (firstBytes) return firstBytes.some((byte, index) => head[index] !== byte);
  const text = String.fromCharCode(...head.subarray(0, 6));
  return SIGNATURE.test(text) || BINARY_SIGNATURES.some((signature) => text.startsWith(signature));
}
