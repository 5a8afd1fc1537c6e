import { AnyVideoError } from './errors';

const MIB = 2 ** 20;

/** The bounds on what a file or a server can make us hold or wait for. docs/errors.md explains each. */
export const LIMITS = {
  tracks: 128,
  /** Tracks and attachments together. */
  streams: 1000,
  /** The largest picture, by its area. */
  picture: { width: 8192, height: 4352 },
  probeBytes: 8 * MIB,
  /** The largest packet, index or attachment. */
  allocationBytes: 256 * MIB,
  workerStartSeconds: 30,
  workerSilenceSeconds: 8,
  webCodecsSilenceSeconds: 6,
  /** How long a decoder or demuxer waits for the browser to have room for its memory. */
  memoryWaitSeconds: 30,
} as const;

export const picturesTooLarge = (size = 'of a size'): AnyVideoError =>
  new AnyVideoError(
    'limit-exceeded',
    `The pictures are ${size} above the limit of ${LIMITS.picture.width} x ${LIMITS.picture.height} pixels.`,
  );

export function checkPictureSize({ width = 0, height = 0 }: { width?: number; height?: number }): void {
  if (width * height > LIMITS.picture.width * LIMITS.picture.height) throw picturesTooLarge(`${width} x ${height},`);
}

/** For a packet, an index or an attachment. `what` begins the sentence. */
export const tooLarge = (what: string): AnyVideoError =>
  new AnyVideoError('limit-exceeded', `${what} is larger than the limit of ${LIMITS.allocationBytes / MIB} MiB.`);

export function checkStreamCount(count: number): void {
  if (count <= LIMITS.streams) return;
  throw new AnyVideoError(
    'limit-exceeded',
    `The file has more tracks and attachments than the limit of ${LIMITS.streams}.`,
  );
}
