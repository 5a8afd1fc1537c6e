// https://w3c.github.io/media-source/#buffer-monitoring
import type { FeedRules } from './feed-rules';
import { awaitsFirstOutput, canAdvance } from './readiness';

// Seconds of media appended beyond the position.
/** Playback stops this short of the end of a buffered range. */
const STOP = 0.02;
/** This much ends a stall. */
const RESUME = 0.1;
/** With less than this, an empty queue is blamed on missing data rather than on a slow decoder. */
const STARVING = 0.25;
/** This much is worth starting autoplay on. */
const ENOUGH = 0.5;

/** Seconds. Without sound nothing holds the clock, so it may pass the end of a range by this much before it stops. */
const OVERRUN = 0.25;

/**
 * The page fills a MediaSource, and owns its duration and its end. The buffered ranges are exact: nothing outside them
 * plays, even if it was decoded before the page removed it.
 */
export const MEDIA_SOURCE_RULES: FeedRules = {
  readiness(situation) {
    const { status, time, audio, video, previous } = situation;
    if (awaitsFirstOutput(situation)) return 'metadata';
    const overrun = previous === 'metadata' ? 0 : OVERRUN;
    const range = status.buffered.findLast(([start, end]) => start <= time && time <= end + overrun);
    const reachesEnd = (!!range && range === status.buffered.at(-1)) || time >= status.duration;
    if (status.network === 'complete' && reachesEnd) return 'enough';
    if (!range) return 'metadata';
    const ahead = range[1] - time;
    // A decoder that is merely late does not lower the readiness: the clock waits for the sound by itself.
    if (ahead < (audio === 'dry' || video === 'dry' ? STARVING : STOP)) return 'current';
    if (!canAdvance(previous) && ahead < RESUME) return 'current';
    return ahead >= (previous === 'enough' ? RESUME : ENOUGH) ? 'enough' : 'future';
  },
  // Until endOfStream(), the page may append beyond the duration.
  endsAtDuration: ({ network }) => network === 'complete',
  correctDuration: (duration) => duration,
  fetchesOnDemand: false,
  followsLiveEdge: false,
};
