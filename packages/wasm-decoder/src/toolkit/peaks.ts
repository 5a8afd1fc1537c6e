// Makes a waveform. The decode workers reduce the sound (see `envelope`), and each core takes a part of the range.
import { coreCount } from '@anyvideo/runtime';
import type { ReadRange } from '../decode/protocol';
import { feedKind } from '../feed-kind';
import type { AudioTrackInfo } from '../types';
import type { MediaAccess, Peaks } from './types';

const MAX_COLUMNS = 2 ** 24;
const MAX_PARTS = 4;
/** A shorter part would not repay the start of its decoder. */
const LEAST_PART_SECONDS = 20;

export async function peaks(
  access: MediaAccess,
  track: AudioTrackInfo,
  range: ReadRange,
  count: number,
): Promise<Peaks> {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COLUMNS)
    throw new RangeError(`count must be a whole number from 1 to ${MAX_COLUMNS}, not ${count}.`);
  const { start } = range;
  const end = range.end < Infinity ? range.end : access.feed.status.duration;
  if (end === Infinity) throw new RangeError('The duration is unknown, so peaks() needs an end.');
  const result = { min: new Float32Array(count), max: new Float32Array(count) };
  if (end <= start) return result;

  const columnSeconds = (end - start) / count;
  const mostParts = feedKind(access.feed) === 'file' ? Math.min(coreCount(), MAX_PARTS, count) : 1;
  const parts = Math.min(mostParts, Math.ceil((end - start) / LEAST_PART_SECONDS));
  const timeOf = (part: number) => start + Math.round((count * part) / parts) * columnSeconds;
  const reduce = async (part: number) => {
    const partRange = { start: timeOf(part), end: timeOf(part + 1), columnSeconds };
    for await (const { time, channels } of access.read(track, partRange, access.signal)) {
      const column = Math.round((time - start) / columnSeconds);
      const [min = [], max = []] = channels.map((values) => values.subarray(0, Math.max(0, count - column)));
      result.min.set(min, Math.min(column, count));
      result.max.set(max, Math.min(column, count));
    }
  };
  await Promise.all(Array.from({ length: parts }, (_, part) => reduce(part)));
  return result;
}
