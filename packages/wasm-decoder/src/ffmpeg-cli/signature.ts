/** Streams without a header, which FFmpeg recognises by finding a few sync codes anywhere in a file. */
const BARE = /^(mp3|aac|loas|e?ac3|dts|truehd|mlp|h26[34]|hevc|vvc|obu|av1|m4v|mpegvideo|vc1)$/;
/** Most containers begin with a word. The excepted ones belong to tags and wrappers that precede bare streams. */
const SIGNATURE = /^(?!ID3|ICY|TAG|APET|RIFF|HTTP)([A-Za-z]{3}|\x89PNG|\xff\xd8\xff|\.ra|MP\+)/;
/** WTV, TiVo and GXF hold MPEG video, and begin with no word. */
const BINARY_SIGNATURES = ['\xb7\xd8\0 ', '\xf5Fz\xbd', '\0\0\0\0\x01\xbc'];

/**
 * Whether our demuxer has taken a container that it lacks for a bare stream. With all of FFmpeg's demuxers the real one
 * would outbid such chance matches.
 */
export function isMisread(container: string, head: Uint8Array): boolean {
  if (!BARE.test(container)) return false;
  // The sync code of H.263 is so short that it turns up in any compressed data.
  if (container === 'h263') return head[0] !== 0 || head[1] !== 0;
  const text = String.fromCharCode(...head.subarray(0, 6));
  return SIGNATURE.test(text) || BINARY_SIGNATURES.some((signature) => text.startsWith(signature));
}
