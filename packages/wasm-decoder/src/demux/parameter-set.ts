import { LIMITS } from '@anyvideo/runtime';
import type { ByteReader } from '../bytes/byte-store';
import { peek } from '../bytes/peek';

const STEP = 4096;
/** What goes on for longer without a start code is no bare video. */
const MAX_UNIT_BYTES = 2 ** 20;
const H264_PROFILES = [66, 77, 88, 100, 110, 122, 244];

const isH264Sps = (header: number, profile: number) => (header & 0x9f) === 7 && H264_PROFILES.includes(profile);
const isHevcVps = (header: number, layer: number) => header === 0x40 && layer === 1;

/** Where bare H.264 or HEVC that was joined in mid-picture can first be understood. */
export async function firstParameterSet(reader: ByteReader): Promise<number | undefined> {
  let lastUnit = 0;
  for (let start = 0; start < Math.min(LIMITS.probeBytes, lastUnit + MAX_UNIT_BYTES); start += STEP) {
    const bytes = await peek(reader, start, STEP + 4);
    for (let at = 0; at + 4 < bytes.length; at++) {
      if (bytes[at] !== 0 || bytes[at + 1] !== 0 || bytes[at + 2] !== 1) continue;
      lastUnit = start + at;
      const [first = 0, second = 0] = bytes.subarray(at + 3, at + 5);
      if (isH264Sps(first, second) || isHevcVps(first, second)) return lastUnit;
    }
    if (bytes.length < STEP) return;
  }
}
