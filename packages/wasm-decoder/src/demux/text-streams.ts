// Text that libavformat does not report as a subtitle stream.
import type { ByteReader } from '../bytes/byte-store';
import type { FileDescription, StreamDescription } from './description';

/** By the sample entries 'wvtt' and 'stpp' of MP4. FFmpeg has no name for the first. */
const MP4_TEXT: Record<number, string> = { 1953789559: 'wvtt', 1886418035: 'ttml' };

/** Gives WebVTT and TTML in MP4, which libavformat takes for data, their type and codec. */
export function withMp4Text(stream: StreamDescription): StreamDescription {
  const codec = MP4_TEXT[stream.config.codecTag ?? 0];
  return codec ? { ...stream, type: 'subtitle', config: { ...stream.config, codec } } : stream;
}

/** ATSC's identifier "GA94", and its type code for captions. */
const CAPTION_MARK = [0x47, 0x41, 0x39, 0x34, 3];

const CAPTIONED_CODECS = ['h264', 'hevc', 'mpeg2video'];
const SEARCHED_BYTES = 2 ** 20;

function hasMark(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x47); at >= 0; at = bytes.indexOf(0x47, at + 1)) {
    if (bytes[at + 1] === 0x41 && CAPTION_MARK.every((byte, index) => bytes[at + index] === byte)) return true;
  }
  return false;
}

/** Searches as much of the file's start as probing has downloaded, and waits for no more. */
function startHasMark(reader: ByteReader): boolean {
  const block = new Uint8Array(2 ** 16);
  for (let at = 0; at < SEARCHED_BYTES; ) {
    const count = reader.read(at, block);
    if (!count) break;
    if (hasMark(block.subarray(0, count))) return true;
    at += count;
  }
  return false;
}

/**
 * Sets `hasCaptions` on the video streams. libavformat drops the packets that it has probed when it looks for the end of
 * a transport or program stream, so there the file's own bytes are searched.
 */
export function noteCaptions({ streams }: FileDescription, reader: ByteReader): void {
  for (const stream of streams) {
    if (!CAPTIONED_CODECS.includes(stream.config.codec)) continue;
    if (stream.firstPacket ? hasMark(stream.firstPacket) : startHasMark(reader)) stream.hasCaptions = true;
  }
}
