import type { ByteReader } from './byte-store';

/** The bytes at `position`, however they are cut up on their way. Fewer than `length` only at the end of the file. */
export async function peek(reader: ByteReader, position: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let done = 0;
  while (done < length) {
    const count = reader.read(position + done, bytes.subarray(done));
    if (count === 0) break;
    if (count) done += count;
    else await reader.fill();
  }
  return bytes.subarray(0, done);
}
