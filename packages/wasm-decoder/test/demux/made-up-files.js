// Writes containers of any size at test time. A file is a list of parts, where a number stands for that many zeros,
// so a file of a gigabyte takes no memory.
import { ByteStore } from '../../src/bytes/byte-store';
import { MediaFile } from '../../src/file/media-file';
import { compiled } from '../decode/wasm-support.js';

export const MIB = 2 ** 20;

const lengthOf = (part) => (typeof part === 'number' ? part : part.length);
export const sizeOf = (parts) => parts.reduce((sum, part) => sum + lengthOf(part), 0);

/** A transport over such a file, which counts the bytes that it `served`. */
export function transportOf(parts, access = 'ranges') {
  const size = sizeOf(parts);
  const slice = (start, end) => {
    const data = new Uint8Array(end - start);
    let at = 0;
    for (const part of parts) {
      const overlaps = typeof part !== 'number' && at < end && at + part.length > start;
      if (overlaps) data.set(part.subarray(Math.max(start - at, 0), end - at), Math.max(at - start, 0));
      at += lengthOf(part);
    }
    return data;
  };
  return {
    access,
    size,
    served: 0,
    async *read(start, end) {
      const [from, to] = access === 'sequential' ? [0, size] : [start, Math.min(end, size)];
      for (let position = from; position < to; position += MIB / 4) {
        const data = slice(position, Math.min(position + MIB / 4, to));
        this.served += data.length;
        yield { position, data };
      }
    },
  };
}

export const openParts = (parts, module = compiled('demux'), access = 'ranges') =>
  MediaFile.open(module, new ByteStore(transportOf(parts, access)), false);

function words(values) {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value >>> 0, index * 4);
  return bytes;
}

const box = (type, ...content) => [words([8 + sizeOf(content.flat())]), Buffer.from(type), ...content.flat()];
const fullBox = (type, values, ...rest) => box(type, words([0, ...values]), ...rest);
const IDENTITY = [0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000];
export const MP4_RATE = 25;
export const MP4_KEY_INTERVAL = 10;

/** Packets of those sizes, each beginning with its own number. Many small ones are one part, for speed. */
function numbered(sizes) {
  if (sizes.length < 100) return sizes.flatMap((size, index) => [words([index]), size - 4]);
  const bytes = Buffer.alloc(sizeOf(sizes));
  let at = 0;
  for (const [index, size] of sizes.entries()) {
    bytes.writeUInt32BE(index, at);
    at += size;
  }
  return [bytes];
}

/**
 * An MP4 file with one track of uncompressed video. `sizes` has each packet's size, or `count` packets all have
 * `size`. `edits` are [first frame or -1, frames].
 */
export function mp4({ sizes, count = sizes.length, size = 0, edits, width = 16, height = 16 }) {
  const head = box('ftyp', Buffer.from('isom\0\0\0\0'));
  const media = sizes ? numbered(sizes) : [count * size];
  const keys = sizes && Array.from({ length: Math.ceil(count / MP4_KEY_INTERVAL) }, (_, i) => i * MP4_KEY_INTERVAL + 1);
  const entry = box('raw ', words([0, 1, 0, 0, 0, 0, (width << 16) | height]), 46, words([0x0018ffff]));
  const table = box(
    'stbl',
    fullBox('stsd', [1], entry),
    fullBox('stts', [1, count, 1]),
    keys ? fullBox('stss', [keys.length], words(keys)) : [],
    fullBox('stsc', [1, 1, count, 1]),
    fullBox('stsz', [size, count], words(sizes ?? [])),
    fullBox('stco', [1, sizeOf(head) + 8]),
  );
  const list = edits?.flatMap(([first, frames]) => [frames, first, 0x10000]);
  const track = box(
    'trak',
    fullBox('tkhd', [0, 0, 1, 0, count, 0, 0, 0, 0, ...IDENTITY, width << 16, height << 16]),
    edits ? box('edts', fullBox('elst', [edits.length, ...list])) : [],
    box(
      'mdia',
      fullBox('mdhd', [0, 0, MP4_RATE, count, 0]),
      fullBox('hdlr', [0], Buffer.from('vide'), 13),
      box('minf', table),
    ),
  );
  const header = fullBox('mvhd', [0, 0, MP4_RATE, count, 0x10000, 0, 0, 0, ...IDENTITY], 28);
  return [...head, ...box('mdat', media), ...box('moov', header, track)];
}

/** An EBML element. Its content is parts, or text. */
export function element(id, ...content) {
  const parts = content.flat().map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
  return [Buffer.from(id.toString(16), 'hex'), words([0x01000000, sizeOf(parts)]), ...parts];
}

const unsigned = (id, value) => element(id, words([value]));

/**
 * A Matroska file with `tracks` tracks of PCM, and one of video if asked. `attachments` are { name, type, data },
 * where the data is a part. They come before the one cluster, or after it if `last`.
 */
export function matroska({ tracks = 1, video = false, attachments = [], last = false }) {
  const entry = (number, type, codec, settings) =>
    element(0xae, unsigned(0xd7, number), unsigned(0x83, type), element(0x86, codec), settings);
  const sound = element(0xe1, unsigned(0x9f, 1), unsigned(0x6264, 16));
  const entries = Array.from({ length: tracks }, (_, index) => entry(index + 1, 2, 'A_PCM/INT/LIT', sound));
  if (video) entries.push(entry(tracks + 1, 1, 'V_MJPEG', element(0xe0, unsigned(0xb0, 16), unsigned(0xba, 16))));
  const duration = Buffer.alloc(4);
  duration.writeFloatBE(1000);
  const header = [...element(0x1549a966, element(0x4489, duration)), ...element(0x1654ae6b, entries.flat())];
  const cluster = element(0x1f43b675, unsigned(0xe7, 0), element(0xa3, Buffer.of(0x81, 0, 0, 0x80), 16000));
  const files = attachments.flatMap(({ name, type, data }) =>
    element(0x61a7, element(0x466e, name), element(0x4660, type), element(0x465c, data)),
  );
  const attached = files.length ? element(0x1941a469, files) : [];
  const seekHead = (position) =>
    element(0x114d9b74, element(0x4dbb, unsigned(0x53ab, 0x1941a469), unsigned(0x53ac, position)));
  const body = last
    ? [...seekHead(sizeOf([...seekHead(0), ...header, ...cluster])), ...header, ...cluster, ...attached]
    : [...header, ...attached, ...cluster];
  return [...element(0x1a45dfa3, element(0x4282, 'matroska')), ...element(0x18538067, body)];
}
