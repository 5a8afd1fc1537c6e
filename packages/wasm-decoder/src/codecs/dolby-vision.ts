import type { CodecConfig } from '../types';
import { unitStarts } from './units';

const HEVC_RPU = 62;
/** An RPU begins with this byte, and then with its type in six bits. */
const RPU_PREFIX = 25;
const RPU_TYPE = 2;

/** Goes by the picture's own RPU, as not every container states the profile. Profile 5 alone has `vdr_rpu_profile` 0. */
export function isDolbyVisionProfile5(config: CodecConfig, data: Uint8Array): boolean {
  if (config.codec !== 'hevc') return false;
  // After the two bytes of the header and the prefix come 6 bits of type, 11 of format and 4 of profile.
  for (const [header = 0, , prefix, first = 0, , third = 0] of unitStarts(config, data))
    if (header >> 1 === HEVC_RPU && prefix === RPU_PREFIX && first >> 2 === RPU_TYPE) return ((third >> 3) & 15) === 0;
  return false;
}
