// Walks the boxes of ISO/IEC 14496-12 down to each track's handler and sample entry, stepping over the tables.
import { numberOf, type Outline, type Read, textOf } from './outline';

interface Box {
  type: string;
  /** Of the contents. */
  start: number;
  end: number;
}

/** A damaged file may be nothing but tiny boxes. */
const MAX_BOXES = 64;
const SAMPLE_ENTRIES: Record<string, string> = {
  Opus: 'opus',
  fLaC: 'flac',
  'ac-3': 'ac3',
  'ec-3': 'eac3',
  alac: 'alac',
  '.mp3': 'mp3',
};
/** An 'mp4a' entry names its codec by a number, which may as well be that of DTS or AC-3. */
const OBJECT_TYPES: Record<number, string> = { 64: 'aac', 102: 'aac', 103: 'aac', 104: 'aac', 105: 'mp3', 107: 'mp3' };

async function* childrenOf(read: Read, { start, end }: Omit<Box, 'type'>): AsyncGenerator<Box> {
  for (let at = start, count = 0; at + 8 <= end && count < MAX_BOXES; count++) {
    const header = await read(at, 16);
    const stated = numberOf(header.subarray(0, 4));
    const headerSize = stated === 1 ? 16 : 8;
    const size = stated === 1 ? numberOf(header.subarray(8)) : stated || end - at;
    if (header.length < headerSize || size < headerSize) return;
    yield { type: textOf(header.subarray(4, 8)), start: at + headerSize, end: Math.min(at + size, end) };
    at += size;
  }
}

async function find(
  read: Read,
  parent: Omit<Box, 'type'>,
  type: string,
  ...deeper: string[]
): Promise<Box | undefined> {
  const [next, ...rest] = deeper;
  for await (const box of childrenOf(read, parent))
    if (box.type === type) return next ? find(read, box, next, ...rest) : box;
}

export async function outlineMp4(read: Read): Promise<Outline | undefined> {
  const movie = await find(read, { start: 0, end: Number.MAX_SAFE_INTEGER }, 'moov');
  if (!movie) return;
  const outline: Outline = { video: 0, audio: [], hasText: false };
  let reached = movie.start;
  for await (const box of childrenOf(read, movie)) {
    reached = box.end;
    if (box.type === 'udta' && (await find(read, box, 'chpl'))) outline.hasText = true;
    if (box.type !== 'trak') continue;
    const handler = await find(read, box, 'mdia', 'hdlr');
    if (!handler) return;
    const kind = textOf(await read(handler.start + 8, 4));
    if (kind === 'vide') outline.video++;
    else if (kind === 'soun') outline.audio.push(await soundCodec(read, box));
    else if (/text|sbtl|subt|subp|clcp/.test(kind)) outline.hasText = true;
  }
  // Otherwise a track may have been missed.
  if (reached + 8 > movie.end) return outline;
}

async function soundCodec(read: Read, track: Box): Promise<string> {
  const descriptions = await find(read, track, 'mdia', 'minf', 'stbl', 'stsd');
  if (!descriptions) return '';
  const entry = await read(descriptions.start + 8, 256);
  const text = textOf(entry);
  const type = text.slice(4, 8);
  if (type !== 'mp4a') return SAMPLE_ENTRIES[type] ?? '';
  if (!text.includes('esds')) return '';
  // The object type is the first byte of the second descriptor. Each has a tag, and a length of up to four bytes.
  let at = text.indexOf('esds') + 8;
  for (const [tag, fields] of [
    [3, 3],
    [4, 0],
  ] as const) {
    if (entry[at++] !== tag) return '';
    while ((entry[at] ?? 0) & 0x80) at++;
    at += 1 + fields;
  }
  return OBJECT_TYPES[entry[at] ?? 0] ?? '';
}
