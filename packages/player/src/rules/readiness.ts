// What the readiness rules of all kinds of feed have in common.
import type { Readiness } from '@anyvideo/core';
import type { Supply } from '@anyvideo/renderer';
import type { FeedStatus } from '@anyvideo/wasm-decoder';

/** All that a readiness rule may look at. */
export interface Situation {
  status: FeedStatus;
  /** The playback position, in seconds. */
  time: number;
  /** Whether decoded sound and pictures are queued for that position. */
  audio: Supply;
  video: Supply;
  /** The rule's last answer. It takes more data to resume than to carry on, or a slow link would stutter. */
  previous: Readiness;
}

export const canAdvance = (readiness: Readiness): boolean => readiness === 'future' || readiness === 'enough';

/** After a load or a seek, a track has yet to deliver its first picture or sound. */
export const awaitsFirstOutput = ({ audio, video }: Situation): boolean => audio === 'empty' || video === 'empty';

/**
 * The seconds that are downloaded beyond the position, or Infinity if playback is not waiting on a download. It is an
 * estimate, so it never overrules decoders that have already finished.
 */
export function downloadedAhead({ status, time, audio, video }: Situation): number {
  const range = status.buffered.findLast(([start, end]) => start <= time && time <= end);
  const isDownloading = status.network === 'loading' && (range?.[1] ?? 0) < status.duration;
  if (!isDownloading || (audio === 'done' && video === 'done')) return Infinity;
  return range ? range[1] - time : 0;
}
