import { AnyVideoError } from '@anyvideo/runtime';

const MIB = 1024 * 1024;

export const SUBTITLE_LIMITS = {
  fileBytes: 32 * MIB,
  bitmapFileBytes: 256 * MIB,
  packetBytes: 4 * MIB,
  cuesPerTrack: 200_000,
  /** Of all the bitmaps in one subtitle: a whole 4K picture. */
  bitmapPixels: 4096 * 2304,
} as const;

const SUBJECTS: Record<keyof typeof SUBTITLE_LIMITS, string> = {
  fileBytes: 'bytes in a subtitle file',
  bitmapFileBytes: 'bytes in a subtitle file',
  packetBytes: 'bytes in a subtitle packet',
  cuesPerTrack: 'cues in a track',
  bitmapPixels: 'pixels in a bitmap subtitle',
};

export function checkLimit(name: keyof typeof SUBTITLE_LIMITS, amount: number): void {
  const limit = SUBTITLE_LIMITS[name];
  if (amount <= limit) return;
  throw new AnyVideoError('limit-exceeded', `${amount} ${SUBJECTS[name]} are more than the limit of ${limit}`);
}
