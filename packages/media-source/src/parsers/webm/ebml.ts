// The element structure of RFC 8794, and the Matroska (RFC 9559) elements that a stream needs.
import { ByteReader } from '../bytes';
import { damaged } from '../faults';

export const ID = {
  EBML: 0x1a45dfa3,
  Segment: 0x18538067,
  Info: 0x1549a966,
  TimestampScale: 0x2ad7b1,
  Duration: 0x4489,
  Tracks: 0x1654ae6b,
  TrackEntry: 0xae,
  TrackNumber: 0xd7,
  TrackType: 0x83,
  DefaultDuration: 0x23e383,
  Name: 0x536e,
  Language: 0x22b59c,
  LanguageBCP47: 0x22b59d,
  CodecID: 0x86,
  CodecPrivate: 0x63a2,
  CodecDelay: 0x56aa,
  Video: 0xe0,
  PixelWidth: 0xb0,
  PixelHeight: 0xba,
  DisplayWidth: 0x54b0,
  DisplayHeight: 0x54ba,
  AlphaMode: 0x53c0,
  Colour: 0x55b0,
  MatrixCoefficients: 0x55b1,
  Range: 0x55b9,
  TransferCharacteristics: 0x55ba,
  Primaries: 0x55bb,
  Audio: 0xe1,
  SamplingFrequency: 0xb5,
  Channels: 0x9f,
  ContentEncodings: 0x6d80,
  ContentEncoding: 0x6240,
  ContentEncryption: 0x5035,
  Cluster: 0x1f43b675,
  Timestamp: 0xe7,
  SimpleBlock: 0xa3,
  BlockGroup: 0xa0,
  Block: 0xa1,
  BlockDuration: 0x9b,
  ReferenceBlock: 0xfb,
  DiscardPadding: 0x75a2,
  BlockAdditions: 0x75a1,
  BlockMore: 0xa6,
  BlockAddID: 0xee,
  BlockAdditional: 0xa5,
  SeekHead: 0x114d9b74,
  Cues: 0x1c53bb6b,
  Chapters: 0x1043a770,
  Tags: 0x1254c367,
  Attachments: 0x1941a469,
  Void: 0xec,
  CRC32: 0xbf,
} as const;

export interface ElementHeader {
  id: number;
  headerSize: number;
  /** The size of the body; Infinity when unknown. */
  size: number;
}

/** The bytes that a variable-size integer takes, given its first. */
const widthOf = (first: number): number => Math.clz32(first) - 23;

export function readVint(reader: ByteReader): { value: number; width: number } {
  const first = reader.uint(1);
  const width = widthOf(first);
  if (width > 8) throw damaged(`${reader.name} has an invalid number.`);
  return { value: (first & (0xff >> width)) * 256 ** (width - 1) + reader.uint(width - 1), width };
}

/** Null while `bytes` ends inside the header. */
export function readElementHeader(bytes: Uint8Array): ElementHeader | null {
  const idWidth = widthOf(bytes[0] ?? 0xff);
  if (idWidth > 4) throw damaged('The stream has data that is not a WebM element.');
  const headerSize = idWidth + widthOf(bytes[idWidth] ?? 0xff);
  if (bytes.length < headerSize) return null;
  const reader = new ByteReader(bytes, 'A WebM element');
  const id = reader.uint(idWidth);
  const { value, width } = readVint(reader);
  return { id, headerSize, size: value >= 2 ** (7 * width) - 1 ? Number.POSITIVE_INFINITY : value };
}

/** Reads the children of an EBML master element that has arrived whole. */
export class Master {
  readonly #children: Array<{ id: number; body: Uint8Array }> = [];

  constructor(body: Uint8Array) {
    const reader = new ByteReader(body, 'A WebM element');
    while (reader.remaining) {
      const header = readElementHeader(body.subarray(reader.offset));
      if (!header) throw damaged('A WebM element is cut short.');
      this.#children.push({ id: header.id, body: reader.skip(header.headerSize).take(header.size) });
    }
  }

  masters(id: number): Master[] {
    return this.#children.filter((child) => child.id === id).map(({ body }) => new Master(body));
  }

  master(id: number): Master | undefined {
    return this.masters(id)[0];
  }

  bytes(id: number): Uint8Array | undefined {
    return this.#children.find((child) => child.id === id)?.body;
  }

  uint(id: number): number | undefined {
    const body = this.bytes(id);
    return body && readUint(body);
  }

  int(id: number): number | undefined {
    const body = this.bytes(id);
    return body && numberReader(body).int(body.length);
  }

  float(id: number): number | undefined {
    const body = this.bytes(id);
    if (!body) return undefined;
    const view = new DataView(body.buffer, body.byteOffset);
    if (body.length === 8) return view.getFloat64(0);
    return body.length === 4 ? view.getFloat32(0) : 0;
  }

  text(id: number): string | undefined {
    const body = this.bytes(id);
    return body && new TextDecoder().decode(body).split('\0', 1)[0];
  }
}

/** Fails on reading a number longer than the eight bytes allowed. */
const numberReader = (body: Uint8Array) => new ByteReader(body.subarray(0, 8), 'A WebM number');

export const readUint = (body: Uint8Array): number => numberReader(body).uint(body.length);
