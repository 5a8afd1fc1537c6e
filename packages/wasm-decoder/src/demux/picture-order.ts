// What only the bitstream tells of the order of pictures, where the container has no presentation times or wrong ones.
import type { Packet } from '../types';

/** The packets from a key frame on, by number; undefined past the last. */
export type PacketAt = (index: number) => Promise<Packet | undefined>;

/** 'leading' holds only for a picture that directly follows the key frame, and never after a 'closed' one. */
type Kind = 'leading' | 'closed' | 'other';

/** From the bytes after a start code; undefined for a unit that is no picture. */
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

/** The most that an MPEG-4 picture with no content takes. */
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

/** MPEG-4 that was copied out of an AVI keeps its stamps, which shows in B-pictures whose times never step back. */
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

/** In an open group, the packets that follow the key frame but fill places before it. */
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
      const isPlaceholder = codec === 'mpeg4' && kinds.includes('leading') && packet.data.length <= PLACEHOLDER_BYTES;
      return isPlaceholder ? [...leading, packet] : leading;
    }
    leading.push(packet);
  }
  // So long a run is of B-pictures that only look back, as cameras make them.
  return [];
}

/** For decoding that begins at `key`: its leading pictures cannot be shown, and it takes the last of their places. */
export function passOverLeading(key: Packet, leading: Packet[]): void {
  key.time = (leading.at(-1) ?? key).time;
  for (const packet of leading) Object.assign(packet, { time: key.time, discard: true });
}

/** Every picture of bare H.263 is marked as a key frame, and so is the placeholder after a packed one of MPEG-4. */
export function isFalseKeyFrame(container: string, codec: string, data: Uint8Array): boolean {
  if (codec === 'mpeg4') return data.length <= PLACEHOLDER_BYTES;
  if (container !== 'h263') return false;
  const bit = (index: number) => ((data[index >> 3] ?? 0) >> (7 - (index & 7))) & 1;
  const isExtended = bit(35) && bit(36) && bit(37);
  if (!isExtended) return !!bit(38);
  const type = bit(40) ? 59 : 41;
  return !!(bit(type) || bit(type + 1) || bit(type + 2));
}
