import type { Readiness } from '@anyvideo/core';
import type { Supply } from '@anyvideo/renderer';
import type { Feed } from '@anyvideo/wasm-decoder';

/**
 * Seconds buffered ahead: below `starving` a lack of pictures is the network's doing; `resume` ends a stall, so that a
 * slow link plays in stretches rather than stutters; `enough` is worth starting on.
 */
const MARGINS = {
  file: { starving: 0.25, resume: 1, enough: 4 },
  live: { starving: 0.02, resume: 0.06, enough: 0 },
  exact: { starving: 0.25, resume: 0.1, enough: 0.5 },
};

/** Playback stops this short of the end of an exact range. */
const EDGE = 0.02;
/** A clock without sound may run this far past it before it is stopped. */
const OVERRUN = 0.25;

export interface Situation {
  feed: Pick<Feed, 'status' | 'live' | 'exact'>;
  time: number;
  audio: Supply;
  video: Supply;
  previous: Readiness;
}

export const canAdvance = (readiness: Readiness): boolean => readiness === 'future' || readiness === 'enough';

export function readinessOf({ feed, time, audio, video, previous }: Situation): Readiness {
  if (audio === 'empty' || video === 'empty') return 'metadata';
  const { buffered, duration, network } = feed.status;
  const reach = feed.exact && previous !== 'metadata' ? OVERRUN : 0;
  const range = buffered.findLast(([start, end]) => start <= time && time <= end + reach);
  const hasAll = network === 'complete' && (!feed.exact || (!!range && range === buffered.at(-1)) || time >= duration);
  if (feed.exact && !range && !hasAll) return 'metadata';
  // With exact ranges, a decoder that is merely late takes nothing back: the clock waits for the sound by itself.
  if (audio === 'dry' && !feed.exact) return 'current';

  const ahead = range ? range[1] - time : 0;
  const isArriving = feed.exact ? !hasAll : network === 'loading' && (range?.[1] ?? 0) < duration;
  if (!isArriving || (!feed.exact && audio === 'done' && video === 'done')) return 'enough';
  const margin = MARGINS[feed.exact ? 'exact' : feed.live ? 'live' : 'file'];
  if (((audio === 'dry' || video === 'dry') && ahead < margin.starving) || (feed.exact && ahead < EDGE))
    return 'current';
  if (!canAdvance(previous) && ahead < margin.resume) return 'current';
  return ahead >= (previous === 'enough' ? margin.resume : margin.enough) || feed.live ? 'enough' : 'future';
}
