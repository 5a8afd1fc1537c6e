// Files too large to commit, as objects with the `length` and `subarray` of a Buffer.

/** A WAV of 16-bit stereo at 48 kHz, in which every sample is the number of the second that it lies in. RF64 allows any size. */
export function countingWav(seconds) {
  const BYTES_A_SECOND = 192_000;
  const header = Buffer.alloc(80);
  const size = seconds * BYTES_A_SECOND;
  header.write('RF64\xff\xff\xff\xffWAVEds64\x1c', 'latin1');
  header.writeBigUInt64LE(BigInt(size + 72), 20);
  header.writeBigUInt64LE(BigInt(size), 28);
  header.writeBigUInt64LE(BigInt(size / 4), 36);
  header.write('fmt \x10\0\0\0\x01\0\x02\0', 48, 'latin1');
  header.writeUInt32LE(48000, 60);
  header.writeUInt32LE(BYTES_A_SECOND, 64);
  header.write('\x04\0\x10\0data\xff\xff\xff\xff', 68, 'latin1');
  return {
    length: header.length + size,
    subarray(start, end) {
      const bytes = Buffer.alloc(end - start);
      for (let at = start; at < end; at++) {
        const offset = at - header.length;
        bytes[at - start] = offset < 0 ? header[at] : Math.floor(offset / BYTES_A_SECOND) >> (8 * (offset % 2));
      }
      return bytes;
    },
  };
}

/** A transport stream with `count` null packets after each of its own, so that its bytes spread as a real one's do. */
export function paddedTs(stream, count) {
  const padding = Buffer.concat(Array(count).fill(Buffer.from([0x47, 0x1f, 0xff, 0x10, ...Array(184).fill(0xff)])));
  const packets = Array.from({ length: stream.length / 188 }, (_, i) => stream.subarray(i * 188, (i + 1) * 188));
  return Buffer.concat(packets.flatMap((packet) => [packet, padding]));
}
