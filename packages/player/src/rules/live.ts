import type { FeedRules } from './feed-rules';
import { FILE_RULES } from './file';
import { awaitsFirstOutput, canAdvance, downloadedAhead } from './readiness';

// Seconds of media received beyond the position. They are small because all that is buffered adds to the delay.
/** With less than this, missing pictures are blamed on the network rather than on a slow decoder. */
const STARVING = 0.02;
/** This much ends a stall. */
const RESUME = 0.06;

/** A live stream arrives as it is produced. Waiting gains nothing, so whatever can play at all counts as enough. */
export const LIVE_RULES: FeedRules = {
  readiness(situation) {
    const { audio, video, previous } = situation;
    if (awaitsFirstOutput(situation)) return 'metadata';
    const ahead = downloadedAhead(situation);
    if (audio === 'dry' || (video === 'dry' && ahead < STARVING)) return 'current';
    return canAdvance(previous) || ahead >= RESUME ? 'enough' : 'current';
  },
  endsAtDuration: () => true,
  // A stream that stops has turned out to be a file of that length.
  correctDuration: FILE_RULES.correctDuration,
  fetchesOnDemand: false,
  followsLiveEdge: true,
};
