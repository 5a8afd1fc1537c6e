// Reads the SimpleBlock and BlockGroup elements.
import { ByteReader } from '../bytes';
import { damaged } from '../faults';
import { ID, Master, readVint } from './ebml';

export interface Block {
  trackId: number;
  /** Ticks from the cluster's timestamp. */
  ticks: number;
  durationTicks?: number;
  key: boolean;
  /** More than one when the block is laced. */
  frames: Uint8Array[];
  /** Seconds to drop from the end of the sound. */
  padding?: number;
  alpha?: Uint8Array;
}

const XIPH_LACING = 1;
const FIXED_LACING = 2;

/** The sizes of all frames but the last, which takes the rest. */
function readLaceSizes(reader: ByteReader, lacing: number): number[] {
  const count = reader.uint(1);
  let size = 0;
  return Array.from({ length: count }, (_, index) => {
    if (lacing === FIXED_LACING) return Math.floor(reader.remaining / (count + 1));
    if (lacing === XIPH_LACING) {
      size = 0;
      for (let part = 255; part === 255; size += part) part = reader.uint(1);
    } else {
      // After the first, EBML lacing gives differences, biased to be positive.
      const { value, width } = readVint(reader);
      size += index ? value - (2 ** (7 * width - 1) - 1) : value;
    }
    return size;
  });
}

export function readSimpleBlock(body: Uint8Array): Block {
  const reader = new ByteReader(body, 'A WebM block');
  const trackId = readVint(reader).value;
  const ticks = reader.int(2);
  const flags = reader.uint(1);
  const lacing = (flags >> 1) & 3;
  const sizes = lacing ? readLaceSizes(reader, lacing) : [];
  const frames = [...sizes, undefined].map((size) => reader.take(size).slice());
  return { trackId, ticks, key: flags > 127, frames };
}

export function readBlockGroup(body: Uint8Array): Block {
  const group = new Master(body);
  const block = group.bytes(ID.Block);
  if (!block) throw damaged('A WebM block group has no block.');
  const additions = group.master(ID.BlockAdditions)?.masters(ID.BlockMore);
  const alpha = additions?.find((more) => (more.uint(ID.BlockAddID) ?? 1) === 1)?.bytes(ID.BlockAdditional);
  return {
    ...readSimpleBlock(block),
    key: !group.bytes(ID.ReferenceBlock),
    durationTicks: group.uint(ID.BlockDuration),
    padding: Math.max(group.int(ID.DiscardPadding) ?? 0, 0) / 1e9,
    alpha: alpha?.slice(),
  };
}
