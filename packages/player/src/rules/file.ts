import type { FeedRules } from './feed-rules';
import { awaitsFirstOutput, canAdvance, downloadedAhead } from './readiness';

// Seconds of media downloaded beyond the position.
/** With less than this, missing pictures are blamed on the network rather than on a slow decoder. */
const STARVING = 0.25;
/** This much ends a stall, so that a slow link plays in stretches rather than stutters. */
const RESUME = 1;
/** This much is worth starting autoplay on. */
const ENOUGH = 4;

/** Seconds. Tracks seldom end together, so a smaller error in the stated duration is left alone. */
const DURATION_TOLERANCE = 0.5;

/** A file can be read at any position. Its buffered ranges are estimates, and its header may misstate the duration. */
export const FILE_RULES: FeedRules = {
  readiness(situation) {
    const { audio, video, previous } = situation;
    if (awaitsFirstOutput(situation)) return 'metadata';
    const ahead = downloadedAhead(situation);
    if (audio === 'dry' || (video === 'dry' && ahead < STARVING)) return 'current';
    if (!canAdvance(previous) && ahead < RESUME) return 'current';
    return ahead >= (previous === 'enough' ? RESUME : ENOUGH) ? 'enough' : 'future';
  },
  endsAtDuration: () => true,
  correctDuration: (duration, observed) => (Math.abs(observed - duration) > DURATION_TOLERANCE ? observed : duration),
  fetchesOnDemand: true,
  followsLiveEdge: false,
};
