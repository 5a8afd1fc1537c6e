// Writes RGBA pixels as a PNG file: https://www.w3.org/TR/png-3/. The package has no dependencies to do it with.
import { deflateSync, gzipSync } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

/** `zlib.crc32` is missing before Node 20.15, but a gzip stream ends with the same checksum and the length. */
const crc32 = (bytes) => gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, ...parts) {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
}

export function encodePng({ width, height, data }) {
  // Each row is stored with filter 1, as differences from the pixel to the left.
  const rowBytes = 4 * width;
  const rows = Buffer.alloc(height * (1 + rowBytes), 1);
  for (let y = 0, from = 0; y < height; y++)
    for (let x = 0; x < rowBytes; x++, from++) rows[from + y + 1] = data[from] - (x < 4 ? 0 : data[from - 4]);
  // Eight bits a sample, colour with alpha, and the only compression, filtering and order that there are.
  const header = chunk('IHDR', word(width), word(height), Buffer.of(8, 6, 0, 0, 0));
  return Buffer.concat([SIGNATURE, header, chunk('IDAT', deflateSync(rows)), chunk('IEND')]);
}
