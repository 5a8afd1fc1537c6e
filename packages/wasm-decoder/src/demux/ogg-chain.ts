import type { ByteReader } from '../bytes/byte-store';
import { peek } from '../bytes/peek';

const MAX_PAGE_BYTES = 65307;
const PAGE_HEADER_BYTES = 27;
/** 'OggS'. */
const CAPTURE_PATTERN = 0x4f676753;

function serialNumbers(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const serials = [];
  for (let at = 0; at + PAGE_HEADER_BYTES <= bytes.length; at++) {
    if (view.getUint32(at) === CAPTURE_PATTERN && bytes[at + 4] === 0) serials.push(view.getUint32(at + 14));
  }
  return serials;
}

/** Whether an Ogg file ends with another stream than those it begins with, whose first pages all come first. */
export async function isChainedOgg(reader: ByteReader, size: number): Promise<boolean> {
  const head = await peek(reader, 0, MAX_PAGE_BYTES);
  const opening: number[] = [];
  for (const serial of serialNumbers(head)) {
    if (opening.includes(serial)) break;
    opening.push(serial);
  }
  const last = serialNumbers(await peek(reader, Math.max(size - MAX_PAGE_BYTES, 0), MAX_PAGE_BYTES)).at(-1);
  return last !== undefined && !opening.includes(last);
}
