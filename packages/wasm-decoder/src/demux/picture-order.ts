// Puts right the key frame at which decoding begins, where times are in decode order. A leading picture follows a key
// frame in decode order but is shown before it. In an open group of pictures (GOP) it refers to the group before, so it
// cannot be decoded after a seek.
import { pictureType } from '../codecs/picture-type';
import { afterStartCode, unitsOf } from '../codecs/units';
import type { CodecConfig, Packet } from '../types';

/** The packets from a key frame on, by number; undefined past the last. */
export type PacketAt = (index: number) => Promise<Packet | undefined>;

/** The largest size of an MPEG-4 picture with no content (an N-VOP). */
const PLACEHOLDER_BYTES = 9;
const MAX_LEADING_PICTURES = 32;

/** Whether a B-picture shares this packet of MPEG-4 with the picture before it. A placeholder later makes up the count. */
export function isPacked(config: CodecConfig, data: Uint8Array): boolean {
  const { picture } = config.codec === 'mpeg4' ? unitsOf(config, data) : {};
  const next = picture ? afterStartCode(picture, 0) : -1;
  return !!picture && next >= 0 && !!pictureType(config, picture.subarray(next - 3)).isBidirectional;
}

/** The leading pictures of the key frame at index 0. None in a closed group. */
export async function leadingPackets(config: CodecConfig, packetAt: PacketAt): Promise<Packet[]> {
  const key = await packetAt(0);
  if (!key || pictureType(config, key.data).isClosed) return [];
  const leading: Packet[] = [];
  while (leading.length < MAX_LEADING_PICTURES) {
    const packet = await packetAt(leading.length + 1);
    if (!packet) return leading;
    const { isBidirectional, isLeading = isBidirectional } = pictureType(config, packet.data);
    if (!isLeading) {
      const isPlaceholder = isMpeg4Placeholder(config.codec, packet.data) && isPacked(config, key.data);
      return isPlaceholder ? [...leading, packet] : leading;
    }
    leading.push(packet);
  }
  // A run this long is of B-pictures that refer only to the past, as some cameras make. Those are not leading.
  return [];
}

/**
 * Prepares packets with decode-order times for decoding that begins at `key`. Its leading pictures are discarded, and
 * since it would have been shown after them, it takes the last of their times.
 */
export function passOverLeading(key: Packet, leading: Packet[]): void {
  key.time = (leading.at(-1) ?? key).time;
  for (const packet of leading) Object.assign(packet, { time: key.time, discard: true });
}

/** An empty picture that keeps the frame count right after a packed one. FFmpeg may mark it as a key frame. */
export const isMpeg4Placeholder = (codec: string, data: Uint8Array): boolean =>
  codec === 'mpeg4' && data.length <= PLACEHOLDER_BYTES;
