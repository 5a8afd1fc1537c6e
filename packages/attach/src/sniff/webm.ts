// Walks the elements of a WebM or Matroska file (RFC 9559) as far as its first cluster.
import { numberOf, type Outline, type Read, textOf } from './outline';

const SEGMENT = 0x18538067;
const SEEK_HEAD = 0x114d9b74;
const SEEK = 0x4dbb;
const SEEK_ID = 0x53ab;
const TRACKS = 0x1654ae6b;
const TRACK_ENTRY = 0xae;
const CODEC_ID = 0x86;
const CHAPTERS = 0x1043a770;
const CLUSTER = 0x1f43b675;
const ENTERED = [SEGMENT, SEEK_HEAD, SEEK, TRACKS, TRACK_ENTRY];
const MAX_ELEMENTS = 500;

/** The length of an ID or a size, which its first byte tells by its leading zeros. */
const lengthOf = (first = 0) => Math.clz32(first) - 23;

export async function outlineWebm(read: Read): Promise<Outline | undefined> {
  const outline: Outline = { video: 0, audio: [], hasText: false };
  for (let at = 0, count = 0; count < MAX_ELEMENTS; count++) {
    const header = await read(at, 12);
    const idLength = lengthOf(header[0]);
    const sizeLength = lengthOf(header[idLength]);
    if (idLength > 4 || sizeLength > 8) return;
    const id = numberOf(header.subarray(0, idLength));
    const sizeBytes = header.subarray(idLength, idLength + sizeLength);
    const size = numberOf(sizeBytes.map((byte, index) => (index ? byte : byte & (0xff >> sizeLength))));
    at += idLength + sizeLength;
    if (id === CLUSTER) return outline.video || outline.audio.length ? outline : undefined;
    if (id === CHAPTERS || (id === SEEK_ID && numberOf(await read(at, 4)) === CHAPTERS)) outline.hasText = true;
    if (id === CODEC_ID) {
      const codec = textOf(await read(at, Math.min(size, 32)));
      if (codec.startsWith('V_')) outline.video++;
      else if (codec.startsWith('A_'))
        outline.audio.push(/^A_(OPUS|VORBIS|AAC|FLAC)/.exec(codec)?.[1]?.toLowerCase() ?? '');
      else outline.hasText = true;
    }
    if (!ENTERED.includes(id)) at += size;
  }
}
