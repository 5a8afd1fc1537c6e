// Tells the tracks of the common kinds of file from a few small reads, so that they never cost the demuxer's download.
import { concat, prepareRequest, type RequestOptions } from '@anyvideo/runtime';
import { outlineMp4 } from './mp4';
import { type Outline, type Read, textOf } from './outline';
import { outlineWebm } from './webm';

export type { Outline };

const WINDOW_BYTES = 32 * 1024;
/** A header that takes more reads than this is no common one. */
const MAX_WINDOWS = 12;

class NoRanges extends Error {}

/**
 * Undefined if only the demuxer can tell, and 'out-of-reach' if the header lies far in and the server takes no ranges.
 * Rejects if scripts cannot read the file.
 */
export function sniff(source: string | Blob, options: RequestOptions, signal: AbortSignal) {
  let [start, windows] = [0, 0];
  let bytes: Uint8Array | undefined;
  return outlineOf(async (offset, length) => {
    const isAtEnd = bytes && bytes.length < WINDOW_BYTES;
    if (!bytes || offset < start || (offset + length > start + bytes.length && !isAtEnd)) {
      if (++windows > MAX_WINDOWS) return new Uint8Array();
      start = offset;
      bytes =
        typeof source === 'string'
          ? await fetchWindow(source, offset, options, signal)
          : new Uint8Array(await source.slice(offset, offset + WINDOW_BYTES).arrayBuffer());
    }
    return bytes.subarray(offset - start, offset - start + length);
  }).catch((error) => {
    if (error instanceof NoRanges) return 'out-of-reach' as const;
    throw error;
  });
}

export async function outlineOf(read: Read): Promise<Outline | undefined> {
  const bytes = await read(0, 1024);
  const head = textOf(bytes);
  if (/^.{4}(ftyp|moov|mdat|free|wide)/s.test(head)) return outlineMp4(read);
  if (head.startsWith('\x1a\x45\xdf\xa3')) return outlineWebm(read);
  // These hold one track, or are a playlist, so the browser plays all of it or fails.
  const isMpegAudio = bytes[0] === 0xff && (bytes[1] ?? 0) >= 0xe0;
  // The first page of each Ogg stream has the flag 2, and those pages come before all others.
  const isLoneOgg = head.startsWith('OggS') && head.split('OggS\0\x02').length === 2;
  if (isMpegAudio || isLoneOgg || /^(ID3|fLaC|RIFF.{4}WAVE|#EXTM3U)/s.test(head))
    return { video: 0, audio: [''], hasText: false };
}

async function fetchWindow(address: string, offset: number, options: RequestOptions, signal: AbortSignal) {
  const { url, headers, credentials } = await prepareRequest(address, options);
  headers.push(['range', `bytes=${offset}-${offset + WINDOW_BYTES - 1}`]);
  // Through the cache, this would queue behind the browser's own request for the same address.
  const { status, body } = await fetch(url, { headers, credentials, signal, cache: 'no-store' });
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  try {
    if (status === 416) return new Uint8Array();
    if (status === 200 && offset) throw new NoRanges();
    if (!reader || (status !== 200 && status !== 206)) throw new Error(`HTTP ${status}`);
    for (let size = 0; size < WINDOW_BYTES; ) {
      const { value } = await reader.read();
      if (!value) break;
      chunks.push(value);
      size += value.length;
    }
    return concat(chunks);
  } finally {
    reader?.cancel().catch(() => {});
  }
}
