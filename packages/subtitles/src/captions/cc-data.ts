// Finds the closed captions inside a coded picture (ATSC A/53 part 4), and sorts their bytes by channel.

/** The identifier "GA94", and the type code of caption data. */
const MARK = [0x47, 0x41, 0x39, 0x34, 3];
/** What stands before the mark: the ITU-T T.35 header of an SEI message, or MPEG-2's start code for user data. */
const SEI_PREFIX = [0xb5, 0, 0x31];
const MPEG2_PREFIX = [0, 0, 1, 0xb2];
const MAX_BYTES = 2 + 31 * 3;

/** The triples of a picture: a byte of flags and two of data. Coded slices hold these eight bytes too rarely to matter. */
export function ccDataIn(picture: Uint8Array, codec: string): number[] {
  const prefix = codec === 'mpeg2video' ? MPEG2_PREFIX : SEI_PREFIX;
  const pattern = [...prefix, ...MARK];
  const triples: number[] = [];
  for (let mark = picture.indexOf(0x47); mark >= 0; mark = picture.indexOf(0x47, mark + 1)) {
    if (picture[mark + 1] !== 0x41 || !pattern.every((byte, at) => picture[mark - prefix.length + at] === byte))
      continue;
    const escaped = picture.subarray(mark + MARK.length, mark + MARK.length + 2 * MAX_BYTES);
    // H.264 and HEVC put a 3 after two zeros, so that data never looks like a start code.
    const isEscape = (at: number) =>
      prefix === SEI_PREFIX && escaped[at] === 3 && escaped[at - 1] === 0 && escaped[at - 2] === 0;
    const [flags = 0, , ...data] = escaped.filter((_, at) => !isEscape(at));
    if (flags & 0x40) triples.push(...data.slice(0, 3 * Math.min(flags & 31, Math.floor(data.length / 3))));
  }
  return triples;
}

const VALID = 4;
const [DTVCC_DATA, DTVCC_START] = [2, 3];
const FIRST_FIELD = 0xfc;

/**
 * Separates the four channels of CEA-608, "CC1" to "CC4", and the services of CEA-708, "Service 1" and so on. It must
 * be given the pictures in display order.
 */
export class ChannelSplitter {
  /** Characters belong to the channel of the last control code in their field. Undefined while that is not captions. */
  readonly #channels: Array<string | undefined> = [];
  readonly #inTextMode = new Set<string>();
  #packet: number[] = [];

  /** A CEA-608 channel gets triples, rewritten as those of CC1. A service gets the bytes of its blocks. */
  split(triples: number[]): Map<string, number[]> {
    const found = new Map<string, number[]>();
    const add = (channel: string, bytes: number[]) => found.set(channel, [...(found.get(channel) ?? []), ...bytes]);
    for (let at = 0; at < triples.length; at += 3) {
      const [flags = 0, first = 0, second = 0] = triples.slice(at, at + 3);
      if (!(flags & VALID)) continue;
      if ((flags & 3) < DTVCC_DATA) this.#addPair(flags & 1, first, second, add);
      else if ((flags & 3) === DTVCC_START) {
        this.#endPacket(add);
        this.#packet = [first, second];
      } else if (this.#packet.length) this.#packet.push(first, second);
      if (this.#packet.length >= 2 * ((this.#packet[0] ?? 0) & 63 || 64)) this.#endPacket(add);
    }
    return found;
  }

  #addPair(field: number, first: number, second: number, add: (channel: string, bytes: number[]) => void): void {
    const [high, low] = [first & 0x7f, second & 0x7f];
    const isControl = high >= 0x10 && high < 0x20;
    if (isControl) {
      const channel = `CC${1 + 2 * field + ((high >> 3) & 1)}`;
      const command = (high & 0x76) === 0x14 ? low : 0;
      if (command === 0x2a || command === 0x2b) this.#inTextMode.add(channel);
      else if ([0x20, 0x25, 0x26, 0x27, 0x29].includes(command)) this.#inTextMode.delete(channel);
      this.#channels[field] = this.#inTextMode.has(channel) ? undefined : channel;
    } else if (high && high < 0x10) {
      // Extended data services, such as the programme's name.
      this.#channels[field] = undefined;
    }
    const channel = this.#channels[field];
    // Clearing the channel's bit also turns the parity over.
    if (channel && high) add(channel, [FIRST_FIELD, isControl && high & 8 ? first ^ 0x88 : first, second]);
  }

  #endPacket(add: (channel: string, bytes: number[]) => void): void {
    const packet = this.#packet;
    this.#packet = [];
    for (let at = 1; at < packet.length; ) {
      const header = packet[at++] ?? 0;
      const [number, size] = [header >> 5, header & 31];
      if (!number || !size) return;
      const service = number === 7 ? (packet[at++] ?? 0) & 63 : number;
      if (at + size <= packet.length) add(`Service ${service}`, packet.slice(at, at + size));
      at += size;
    }
  }
}
