// Reads the attachments of a Matroska file (RFC 9559, section 5.1.6). FFmpeg would download them all before the first
// picture and hold each twice, so it is shown padding in their place.
import { checkStreamCount, LIMITS, tooLarge } from '@anyvideo/runtime';
import type { ByteReader } from '../bytes/byte-store';
import { peek } from '../bytes/peek';

const ID = {
  ebml: 0x1a45dfa3,
  segment: 0x18538067,
  seekHead: 0x114d9b74,
  seek: 0x4dbb,
  seekId: 0x53ab,
  seekPosition: 0x53ac,
  cluster: 0x1f43b675,
  attachments: 0x1941a469,
  attachedFile: 0x61a7,
  fileName: 0x466e,
  fileMediaType: 0x4660,
  fileData: 0x465c,
  void: 0xec,
};

/** An element's id takes up to four bytes, and its size up to eight. */
const LONGEST_HEADER = 12;
/** Of a Void element whose size takes eight bytes. */
const VOID_HEADER = 9;
const LONGEST_TEXT = 4096;
/** Bounds the search, in elements, so that a damaged file is not read through for it. */
const MOST_CHILDREN = { header: 64, file: 16, attachments: 4 * LIMITS.streams };

/** Positions in the file. The element's content lies from `body` to `end`, which is Infinity if its size is unknown. */
export interface Element {
  id: number;
  start: number;
  body: number;
  end: number;
}

export interface AttachedFile {
  name: string;
  mimeType: string;
  data: Element;
}

const toNumber = (bytes: Uint8Array, first = 0) => bytes.reduce((value, byte) => value * 256 + byte, first);
/** The leading zeros of a variable-size integer's first byte count the bytes that follow. */
const lengthOf = (first = 0) => Math.clz32(first) - 23;

async function elementAt(reader: ByteReader, start: number): Promise<Element | undefined> {
  const bytes = await peek(reader, start, LONGEST_HEADER);
  const idLength = lengthOf(bytes[0]);
  const sizeLength = lengthOf(bytes[idLength]);
  if (idLength > 4 || sizeLength > 8 || idLength + sizeLength > bytes.length) return;
  const mask = 0xff >> sizeLength;
  const [first, rest] = [(bytes[idLength] ?? 0) & mask, bytes.subarray(idLength + 1, idLength + sizeLength)];
  const size = first === mask && rest.every((byte) => byte === 0xff) ? Infinity : toNumber(rest, first);
  const body = start + idLength + sizeLength;
  return { id: toNumber(bytes.subarray(0, idLength)), start, body, end: body + size };
}

/** Stops at the first child that is damaged, or that reaches beyond its parent. */
async function* childrenOf(reader: ByteReader, parent: Element, most: number): AsyncGenerator<Element> {
  for (let [at, left] = [parent.body, most]; at < parent.end && left; left--) {
    const child = await elementAt(reader, at);
    if (!child || child.end > parent.end) return;
    yield child;
    at = child.end;
  }
}

const shortContent = (reader: ByteReader, { body, end }: Element) =>
  peek(reader, body, Math.min(end - body, LONGEST_TEXT));

/** Where the SeekHead says that the attachments are, from the start of the segment's content. */
async function listedPosition(reader: ByteReader, seekHead: Element): Promise<number | undefined> {
  for await (const seek of childrenOf(reader, seekHead, MOST_CHILDREN.header)) {
    if (seek.id !== ID.seek) continue;
    const values = new Map<number, number>();
    for await (const field of childrenOf(reader, seek, MOST_CHILDREN.file))
      values.set(field.id, toNumber(await shortContent(reader, field)));
    if (values.get(ID.seekId) === ID.attachments) return values.get(ID.seekPosition);
  }
}

/** Undefined if the file is no Matroska or has none. It looks behind the media only if the file is `seekable`. */
export async function findAttachments(reader: ByteReader, seekable: boolean): Promise<Element | undefined> {
  const header = await elementAt(reader, 0);
  if (header?.id !== ID.ebml || header.end > LONGEST_TEXT) return;
  const segment = await elementAt(reader, header.end);
  if (segment?.id !== ID.segment) return;
  const isUsable = (element?: Element) =>
    element?.id === ID.attachments && element.end < Infinity && element.end - element.start >= VOID_HEADER;
  let listed: number | undefined;
  for await (const child of childrenOf(reader, segment, MOST_CHILDREN.header)) {
    if (isUsable(child)) return child;
    if (child.id === ID.cluster || child.end > LIMITS.probeBytes) break;
    if (child.id === ID.seekHead) listed ??= await listedPosition(reader, child);
  }
  if (!seekable || listed === undefined || !Number.isSafeInteger(listed)) return;
  const element = await elementAt(reader, segment.body + listed);
  return isUsable(element) ? element : undefined;
}

/** The files one by one, without their data. `tracks` count with them towards the limit. */
export async function* attachedFiles(reader: ByteReader, attachments: Element, tracks: number) {
  const text = async (field: Element) => new TextDecoder().decode(await shortContent(reader, field)).split('\0')[0];
  let count = tracks;
  for await (const file of childrenOf(reader, attachments, MOST_CHILDREN.attachments)) {
    if (file.id !== ID.attachedFile) continue;
    checkStreamCount(++count);
    const found: Partial<AttachedFile> = {};
    for await (const field of childrenOf(reader, file, MOST_CHILDREN.file)) {
      if (field.id === ID.fileName) found.name = await text(field);
      if (field.id === ID.fileMediaType) found.mimeType = await text(field);
      if (field.id === ID.fileData) found.data = field;
      // What follows the data lies far ahead, and is of no use.
      if (found.name && found.mimeType && found.data) break;
    }
    const { name = '', mimeType = '', data } = found;
    if (data && data.end - data.body > LIMITS.allocationBytes) throw tooLarge('An attachment');
    if (data && data.end > data.body) yield { name, mimeType, data } satisfies AttachedFile;
  }
}

/** Reads as `read` does, but gives a Void element, which is padding, in place of the `hidden` one. */
export function readAround(
  { start, end }: Element,
  position: number,
  into: Uint8Array,
  read: ByteReader['read'],
): number | undefined {
  if (position >= end) return read(position, into);
  if (position < start) return read(position, into.subarray(0, start - position));
  const header = new DataView(new ArrayBuffer(VOID_HEADER));
  header.setBigUint64(1, BigInt(end - start - VOID_HEADER));
  header.setUint16(0, (ID.void << 8) | 1);
  const padding = into.subarray(0, end - position).fill(0);
  padding.set(new Uint8Array(header.buffer).subarray(position - start).subarray(0, padding.length));
  return padding.length;
}
