// Reads picture types from the bitstream, for containers whose presentation times or key frame flags are missing or
// wrong. A leading picture follows a key frame in decode order but is shown before it. In an open group of pictures
// (GOP) it refers to the group before, so it cannot be decoded after a seek.
import type { Packet } from '../types';

/** The packets from a key frame on, by number; undefined past the last. */
export type PacketAt = (index: number) => Promise<Packet | undefined>;

/** 'leading' holds only for a picture that directly follows the key frame, and never after a 'closed' one. */
type Kind = 'leading' | 'closed' | 'other';

/** Classifies a unit by the bytes after its start code. Undefined if it is not a picture. */
type Syntax = (unit: Uint8Array) => Kind | undefined;

const leadingIf = (condition: boolean): Kind => (condition ? 'leading' : 'other');

const mpeg2: Syntax = ([code, , header = 0]) => (code === 0 ? leadingIf(((header >> 3) & 7) === 3) : undefined);
const mpeg4: Syntax = ([code, header = 0]) => (code === 0xb6 ? leadingIf(header >> 6 === 2) : undefined);

const SYNTAX: Record<string, Syntax> = {
  mpeg1video: mpeg2,
  mpeg2video: mpeg2,
  mpeg4,
  h264([header = 0, slice = 0]) {
    if ((header & 31) === 5) return 'closed';
    // A first slice, of type 1 or 6: both mean B.
    return (header & 31) === 1 ? leadingIf(slice >> 4 === 0b1010 || slice >> 2 === 0b100111) : undefined;
  },
  // These two have unit types for the purpose, RADL and RASL.
  hevc: ([header = 0]) => (header >> 1 < 32 ? leadingIf(header >> 1 >= 6 && header >> 1 <= 9) : undefined),
  vvc: ([, header = 0]) => (header >> 3 < 12 ? leadingIf(header >> 3 === 2 || header >> 3 === 3) : undefined),
};

/** The largest size of an MPEG-4 picture with no content (an N-VOP). */
const PLACEHOLDER_BYTES = 9;
const MAX_LEADING_PICTURES = 32;
const SAMPLE_PACKETS = 16;

function kindsIn(data: Uint8Array, syntax: Syntax): Kind[] {
  const kinds: Kind[] = [];
  for (let at = data.indexOf(1, 2); at >= 0; at = data.indexOf(1, at + 1)) {
    const kind = data[at - 2] || data[at - 1] ? undefined : syntax(data.subarray(at + 1));
    if (kind) kinds.push(kind);
  }
  return kinds;
}

/**
 * MPEG-4 that was remuxed from AVI keeps AVI's decode-order timestamps. True presentation times would step back at
 * each B-picture, so B-pictures with times that only rise give it away.
 */
export async function stampsAreDecodeOrder(codec: string, packetAt: PacketAt): Promise<boolean> {
  if (codec !== 'mpeg4') return false;
  let [latest, hasB] = [-Infinity, false];
  for (let index = 0; index < SAMPLE_PACKETS; index++) {
    const packet = await packetAt(index);
    if (!packet) break;
    const kinds = kindsIn(packet.data, mpeg4);
    // Two pictures in a packet cannot both have their time.
    if (kinds[1] === 'leading') return true;
    if (packet.time < latest) return false;
    latest = packet.time;
    hasB ||= kinds[0] === 'leading';
  }
  return hasB;
}

/** The leading pictures of the key frame at index 0. None in a closed group. */
export async function leadingPackets(codec: string, packetAt: PacketAt): Promise<Packet[]> {
  const [syntax, key] = [SYNTAX[codec], await packetAt(0)];
  const kinds = syntax && key ? kindsIn(key.data, syntax) : [];
  if (!syntax || !kinds[0] || kinds[0] === 'closed') return [];
  const leading: Packet[] = [];
  while (leading.length < MAX_LEADING_PICTURES) {
    const packet = await packetAt(leading.length + 1);
    if (!packet) return leading;
    if (kindsIn(packet.data, syntax)[0] !== 'leading') {
      // A "packed" B-picture shares the key frame's packet, and a placeholder later makes up the count.
      const isPlaceholder = kinds.includes('leading') && isMpeg4Placeholder(codec, packet.data);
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

/** Reads the picture coding type from PTYPE, or from PLUSPTYPE where the header is extended. */
export function isH263KeyFrame(data: Uint8Array): boolean {
  const bit = (index: number) => ((data[index >> 3] ?? 0) >> (7 - (index & 7))) & 1;
  const isExtended = bit(35) && bit(36) && bit(37);
  if (!isExtended) return !bit(38);
  const type = bit(40) ? 59 : 41;
  return !(bit(type) || bit(type + 1) || bit(type + 2));
}
