// Splits a packet of video into its units: NAL units in H.264 and its successors, and whatever lies between two start
// codes in the older codecs. A unit is given without its start code or length.
import { concat } from '@anyvideo/runtime';
import type { CodecConfig } from '../types';

/** A 'sequence' header opens a set of headers, which the 'parameters' complete. */
type Role = 'sequence' | 'parameters' | 'picture' | undefined;

const roleIn = (type: number, isPicture: boolean, sequence: number, parameters: number[]): Role => {
  if (isPicture) return 'picture';
  if (type === sequence) return 'sequence';
  return parameters.includes(type) ? 'parameters' : undefined;
};

const mpeg2 = ([code = 0]: Uint8Array) => roleIn(code, code < 0xb0, 0xb3, [0xb5]);

const ROLES: Record<string, (unit: Uint8Array) => Role> = {
  h264: ([header = 0]) => roleIn(header & 31, (header & 31) >= 1 && (header & 31) <= 5, 7, [8]),
  hevc: ([header = 0]) => roleIn(header >> 1, header >> 1 < 32, 33, [32, 34]),
  vvc: ([, header = 0]) => roleIn(header >> 3, header >> 3 < 12, 15, [14, 16]),
  mpeg1video: mpeg2,
  mpeg2video: mpeg2,
  // A video object layer header has any of 16 codes.
  mpeg4: ([code = 0]) => roleIn(code >> 4 === 2 ? 0x20 : code, code === 0xb6, 0x20, []),
  vc1: ([code = 0]) => roleIn(code, code === 0x0d, 0x0f, [0x0e]),
};

export const roleOf = (codec: string, unit: Uint8Array): Role => ROLES[codec]?.(unit);

/** The bytes of the length before each unit, as MP4's configuration records state it. 0 where there are start codes. */
function lengthSize({ codec, extradata }: CodecConfig, data: Uint8Array): number {
  // Some muxers store a record, and yet leave the start codes in. No unit is one byte long.
  const hasStartCode = !data[0] && !data[1] && !data[2] && data[3] === 1;
  if (!extradata?.[0] || hasStartCode) return 0;
  if (codec === 'vvc') return ((extradata[0] >> 1) & 3) + 1;
  return codec === 'h264' || codec === 'hevc' ? ((extradata[codec === 'h264' ? 4 : 21] ?? 3) & 3) + 1 : 0;
}

const lengthBefore = (data: Uint8Array, at: number, size: number) =>
  data.subarray(at - size, at).reduce((value, byte) => value * 256 + byte, 0);

/** Where the unit after the next start code begins; -1 if there is none. */
export function afterStartCode(data: Uint8Array, from: number): number {
  for (let at = data.indexOf(1, from + 2); at >= 0; at = data.indexOf(1, at + 1)) {
    if (!data[at - 1] && !data[at - 2]) return at + 1;
  }
  return -1;
}

export interface Units {
  /** All that comes before the first picture. */
  headers: Uint8Array[];
  /** The packet from its first picture on. Finding that unit's end would mean reading all of it. */
  picture?: Uint8Array;
}

function splitAtStartCodes(codec: string, data: Uint8Array): Units {
  const headers: Uint8Array[] = [];
  for (let at = afterStartCode(data, 0); at >= 0; ) {
    if (roleOf(codec, data.subarray(at)) === 'picture') return { headers, picture: data.subarray(at) };
    const next = afterStartCode(data, at);
    headers.push(data.subarray(at, next < 0 ? undefined : next - 3));
    at = next;
  }
  return { headers };
}

/** Empty for a codec that has no units. */
export function unitsOf(config: CodecConfig, data: Uint8Array): Units {
  const { codec } = config;
  if (!ROLES[codec]) return { headers: [] };
  const size = lengthSize(config, data);
  if (!size) return splitAtStartCodes(codec, data);
  const headers: Uint8Array[] = [];
  for (let at = size; at < data.length; ) {
    const length = lengthBefore(data, at, size);
    if (length && roleOf(codec, data.subarray(at)) === 'picture') return { headers, picture: data.subarray(at) };
    if (length) headers.push(data.subarray(at, at + length));
    at += length + size;
  }
  return { headers };
}

/** The packet from each of its units on, those after its first picture too. */
export function* unitStarts(config: CodecConfig, data: Uint8Array): Generator<Uint8Array> {
  const size = lengthSize(config, data);
  if (!size) {
    for (let at = afterStartCode(data, 0); at >= 0; at = afterStartCode(data, at)) yield data.subarray(at);
    return;
  }
  for (let at = size; at < data.length; at += lengthBefore(data, at, size) + size) yield data.subarray(at);
}

/** Every unit of a packet, each to its end. */
export function* allUnits(config: CodecConfig, data: Uint8Array): Generator<Uint8Array> {
  const size = lengthSize(config, data);
  let at = size || afterStartCode(data, 0);
  while (at >= 0 && at < data.length) {
    const next = size ? at + lengthBefore(data, at, size) + size : afterStartCode(data, at);
    yield data.subarray(at, next < 0 ? undefined : next - (size || 3));
    at = next;
  }
}

/** The headers in a track's extradata, be that a record of H.264 or HEVC (ISO/IEC 14496-15), or has it start codes. */
export function configuredHeaders({ codec, extradata }: CodecConfig): Uint8Array[] {
  if (!extradata || !ROLES[codec]) return [];
  if (!extradata[0] || !/^(h264|hevc|vvc)$/.test(codec)) return splitAtStartCodes(codec, extradata).headers;
  if (codec === 'vvc') return [];
  const headers: Uint8Array[] = [];
  let at = codec === 'h264' ? 5 : 22;
  const byte = () => extradata[at++] ?? 0;
  const word = () => byte() * 256 + byte();
  const readUnits = (count: number) => {
    for (let left = count; left && at < extradata.length; left--) {
      const length = word();
      headers.push(extradata.subarray(at, at + length));
      at += length;
    }
  };
  if (codec === 'h264') {
    readUnits(byte() & 31);
    readUnits(byte());
    return headers;
  }
  for (let arrays = byte(); arrays; arrays--) {
    at++;
    readUnits(word());
  }
  return headers;
}

/** A copy of the packet with the headers before it, framed as its own units are. */
export function withHeaders(config: CodecConfig, headers: Uint8Array[], data: Uint8Array): Uint8Array {
  const size = lengthSize(config, data);
  // Only a long start code tells a decoder that has a configuration record that the units have no lengths after all.
  const startCode = Uint8Array.from(data[2] === 0 && data[3] === 1 ? [0, 0, 0, 1] : [0, 0, 1]);
  const prefix = ({ length }: Uint8Array) =>
    size ? Uint8Array.from({ length: size }, (_, at) => length >> (8 * (size - 1 - at))) : startCode;
  return concat([...headers.flatMap((header) => [prefix(header), header]), data]);
}
