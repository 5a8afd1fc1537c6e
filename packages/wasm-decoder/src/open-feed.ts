import type { Feed } from './feed';
import { type FeedOptions, type MediaInput, openDemuxedFeed } from './file/demuxed-feed';

/** Opens a file or stream. Aborting the signal closes it, at any time. */
export function openFileFeed(input: MediaInput, options: FeedOptions = {}): Promise<Feed> {
  return openDemuxedFeed(input, options);
}
