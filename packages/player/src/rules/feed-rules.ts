import type { Readiness } from '@anyvideo/core';
import type { FeedStatus } from '@anyvideo/wasm-decoder';
import type { Situation } from './readiness';

/** Everything in which playing a file, a live stream and a MediaSource differ. The rules hold no state. */
export interface FeedRules {
  /** How much can be played from the current position. */
  readiness(situation: Situation): Readiness;
  /** Whether a position at the duration is the end of the media, rather than a place to wait for more. */
  endsAtDuration(status: FeedStatus): boolean;
  /** The duration to report, now that decoding has shown the media to reach `observed` seconds. */
  correctDuration(duration: number, observed: number): number;
  /** Whether the feed can deliver packets for a time that is not buffered. */
  readonly fetchesOnDemand: boolean;
  /** Whether playback speeds up or jumps to stay near the newest data. */
  readonly followsLiveEdge: boolean;
}
