import type { ByteReader } from '../bytes/byte-store';
import { peek } from '../bytes/peek';

/** What decides how much of an MP4 must be read to open it. */
export interface Mp4Layout {
  /** Media data comes before the `moov`. */
  headerIsLast: boolean;
  fragmented: boolean;
  /** The byte up to which a `sidx` lists the fragments. Joined DASH segments each list only themselves. */
  indexedUntil: number;
}

interface Box {
  type: string;
  body: number;
  end: number;
}

const FIRST_BOXES = ['ftyp', 'styp', 'moov', 'mdat', 'free', 'skip', 'wide'];
/** Far more than stand before the media data, or in a `moov`, of a file that can be played. */
const MAX_BOXES = 2000;
const MAX_SIDX_BYTES = 32 + 12 * 65535;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

async function* boxes(reader: ByteReader, start: number, end: number): AsyncGenerator<Box> {
  for (let count = 0; start < end && count < MAX_BOXES; count++) {
    const header = await peek(reader, start, 16);
    if (header.length < 16) return;
    const stated = viewOf(header).getUint32(0);
    const size = stated === 1 ? Number(viewOf(header).getBigUint64(8)) : stated || Infinity;
    if (size < 8) return;
    const type = String.fromCharCode(...header.subarray(4, 8));
    yield { type, body: start + (stated === 1 ? 16 : 8), end: start + size };
    start += size;
  }
}

/** ISO/IEC 14496-12, 8.16.3. */
async function indexedUntil(reader: ByteReader, { body, end }: Box): Promise<number> {
  const view = viewOf(await peek(reader, body, Math.max(Math.min(end - body, MAX_SIDX_BYTES), 0)));
  if (view.byteLength < 32) return 0;
  const isWide = view.getUint8(0) > 0;
  let until = end + (isWide ? Number(view.getBigUint64(20)) : view.getUint32(16));
  for (let entry = isWide ? 32 : 24; entry + 12 <= view.byteLength; entry += 12) {
    until += view.getUint32(entry) & 0x7fffffff;
  }
  return until;
}

/** Reads no further than the first media data. Any other kind of file has none of these traits. */
export async function mp4Layout(reader: ByteReader): Promise<Mp4Layout> {
  const layout = { headerIsLast: false, fragmented: false, indexedUntil: 0 };
  const seen = new Set<string>();
  for await (const box of boxes(reader, 0, Infinity)) {
    if (!seen.size && !FIRST_BOXES.includes(box.type)) break;
    seen.add(box.type);
    if (box.type === 'mdat' || box.type === 'moof') return { ...layout, headerIsLast: !seen.has('moov') };
    if (box.type === 'sidx') layout.indexedUntil = Math.max(layout.indexedUntil, await indexedUntil(reader, box));
    if (box.type !== 'moov') continue;
    for await (const { type } of boxes(reader, box.body, box.end)) layout.fragmented ||= type === 'mvex';
    if (!layout.fragmented) break;
  }
  return layout;
}
