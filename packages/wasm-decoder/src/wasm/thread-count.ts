/** Below this many pixels a thread, handing pictures over costs about what it gains. */
const PIXELS_PER_THREAD = 640 * 360;
const MAX_THREADS = 8;
/** Each thread holds pictures of its own, and 8K ones must still fit in 2 GiB. */
const PIXELS_IN_FLIGHT = 8 * 4096 * 2160;

/** FFmpeg gains nothing from more. */
const MAX_REQUESTED_THREADS = 16;

/** Makes a usable count of the one that a caller gave. */
export const clampThreads = (requested: number): number =>
  Math.max(1, Math.min(Math.floor(requested) || 1, MAX_REQUESTED_THREADS));

/** An unknown size, 0, counts as 1080p. */
const pixelsOf = (width: number, height: number) => width * height || 1920 * 1080;

/** How many cores to decode pictures of this size on. */
export function threadCountFor(width: number, height: number, hardwareConcurrency: number): number {
  const pixels = pixelsOf(width, height);
  // Where there are cores to spare, one is left to the page, the sound and the drawing.
  const cores = hardwareConcurrency > 4 ? hardwareConcurrency - 1 : hardwareConcurrency;
  const count = Math.min(cores, MAX_THREADS, Math.ceil(pixels / PIXELS_PER_THREAD), PIXELS_IN_FLIGHT / pixels);
  return Math.floor(count) || 1;
}

/** One keeps frame threads from sleeping between pictures, where it fits in memory. A second gains nothing. */
export const spareContextsFor = (width: number, height: number, threads: number): number =>
  (threads + 1) * pixelsOf(width, height) <= PIXELS_IN_FLIGHT ? 1 : 0;

/** A picture up to this size decodes in a few milliseconds, so that streams of it can take turns on one thread. */
export const isSmallPicture = ({ width = 0, height = 0 }): boolean => (width * height || Infinity) <= 720 * 576;

/** The most bytes of one track's pictures that may wait their turn, where several workers decode it. */
export function waitingPictureBytes(): number {
  // Only Chromium tells the machine's memory, in GiB.
  const { deviceMemory = 0 } = (globalThis.navigator ?? {}) as { deviceMemory?: number };
  return (deviceMemory >= 8 ? 512 : 256) * 2 ** 20;
}
