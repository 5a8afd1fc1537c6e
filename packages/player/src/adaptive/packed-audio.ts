// HLS's packed audio: segments of bare AAC, MP3 or AC-3 frames. RFC 8216, section 3.4, has an ID3 tag give the time of
// each. Many servers leave it out, and Shaka Player then plays every segment one segment late.
import { concat } from '@anyvideo/runtime';

const OWNER = 'com.apple.streaming.transportStreamTimestamp';

/** Returns `segment` with a tag that puts it at `seconds`, unless it has one. */
export function withTimestamp(segment: Uint8Array, seconds: number): Uint8Array {
  const isTagged = new TextDecoder().decode(segment.subarray(0, 3)) === 'ID3';
  if (isTagged && new TextDecoder('latin1').decode(segment).includes(OWNER)) return segment;
  const encode = (text: string) => new TextEncoder().encode(text);
  const timestamp = new Uint8Array(8);
  new DataView(timestamp.buffer).setBigUint64(0, BigInt(Math.round(seconds * 90_000) % 2 ** 33));
  const body = concat([encode(`${OWNER}\0`), timestamp]);
  // ID3v2.4. Both sizes are below 128, so they need only the last of their four bytes.
  const frame = concat([encode('PRIV'), Uint8Array.of(0, 0, 0, body.length, 0, 0), body]);
  return concat([encode('ID3'), Uint8Array.of(4, 0, 0, 0, 0, 0, frame.length), frame, segment]);
}
