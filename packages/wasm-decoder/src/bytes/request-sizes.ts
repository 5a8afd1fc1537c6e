const MIB = 2 ** 20;
export const SMALLEST_REQUEST = MIB / 4;
/** The most that is requested for a reader that is not reading ahead. */
export const LARGEST_ON_DEMAND = 4 * MIB;
/** Reading ahead covers this many seconds, within these bounds. */
const READ_AHEAD = { seconds: 30, leastBytes: 12 * MIB, mostBytes: 48 * MIB };

/** What is known of the media once the file is open. */
export interface FileProfile {
  /** Bytes for each second of media; 0 if unknown. */
  byteRate: number;
  /** An index leads a seek to the right bytes, so it does not hop about in search of them. */
  isIndexed: boolean;
}

export const UNKNOWN_FILE: FileProfile = { byteRate: 0, isIndexed: false };

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);

/** How far beyond a reader's position to download. */
export const readAheadBytes = ({ byteRate }: FileProfile): number =>
  clamp(byteRate * READ_AHEAD.seconds, READ_AHEAD.leastBytes, READ_AHEAD.mostBytes);

/** Reading ahead resumes once there is room for a request of this size. */
export const largestRequest = (profile: FileProfile): number => readAheadBytes(profile) / 3;

/**
 * What to request where a seek lands. The key frame and the target may lie seconds apart, and the longer the round trip
 * (`latency`, in seconds), the more it pays to fetch all of that at once.
 */
export const landingBytes = ({ byteRate, isIndexed }: FileProfile, latency: number): number =>
  clamp(isIndexed ? byteRate * Math.min(8 * latency, 3) : 0, SMALLEST_REQUEST, LARGEST_ON_DEMAND);

/**
 * The length of the next request. It grows with the stretch already held `behind` it, so that a look at an index costs
 * little. When reading ahead it holds 16 round trips of media, so that the idle link between requests costs about 6%.
 */
export function requestBytes(profile: FileProfile, latency: number, behind: number, isReadAhead: boolean): number {
  if (!isReadAhead) return clamp(behind, landingBytes(profile, latency), LARGEST_ON_DEMAND);
  return clamp(Math.max(behind, profile.byteRate * 16 * latency), SMALLEST_REQUEST, largestRequest(profile));
}
