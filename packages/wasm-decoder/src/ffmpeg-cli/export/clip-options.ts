import type { FeedOptions } from '../../file/input';

export type ClipFormat = 'mp4' | 'webm';

export interface ClipOptions extends Omit<FeedOptions, 'onProgress'> {
  /** Seconds; 0 by default. */
  start?: number;
  /** Seconds; the end of the media by default, and at most. */
  end?: number;
  /** 'mp4' by default. */
  format?: ClipFormat;
  /** Told of a fraction that only ever rises, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export function checkClipArguments(source: unknown, options: ClipOptions) {
  const { start = 0, end = Infinity, format = 'mp4', onProgress } = options;
  if (!(source instanceof Blob || source instanceof URL || (typeof source === 'string' && source))) {
    throw new TypeError('The source of a clip must be a URL or a Blob.');
  }
  if (format !== 'mp4' && format !== 'webm')
    throw new TypeError(`The format must be 'mp4' or 'webm', not '${format}'.`);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new TypeError('onProgress must be a function.');
  if (typeof start !== 'number' || typeof end !== 'number') throw new TypeError('start and end must be numbers.');
  if (!(start >= 0 && end > start)) throw new RangeError(`${start} to ${end} is not a range of seconds.`);
  return { start, end, format };
}
