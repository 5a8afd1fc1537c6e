import { hasCode } from '@anyvideo/runtime';
import type { Feed } from './feed';
import { withCommandLine } from './ffmpeg-cli/gate';
import { openDemuxedFeed } from './file/demuxed-feed';
import { type FileFeedOptions, isReadOnce, type MediaInput, resolveInput } from './file/input';
import { decoderModuleFor } from './wasm/families';

/** Opens a file or stream, by the command-line tier where ours falls short. Aborting the signal closes it, at any time. */
export async function openFileFeed(given: MediaInput, options: FileFeedOptions = {}): Promise<Feed> {
  const mayTranscode = options.decoder !== 'webcodecs';
  const input = await resolveInput(given, options.signal);
  let feed: Feed;
  try {
    feed = await openDemuxedFeed(input, options);
  } catch (error) {
    if (!mayTranscode || !hasCode(error, 'unsupported-container') || isReadOnce(input)) throw error;
    return withCommandLine((tier, host) => tier.openRareContainer(host, input, options));
  }
  const rare = feed.info.tracks.filter(
    ({ type, config }) => type !== 'subtitle' && !decoderModuleFor(config.codec, false),
  );
  if (!mayTranscode || !rare.length) return feed;
  return withCommandLine((tier, host) => tier.addRareTracks(host, input, options, feed, rare)).catch((error) => {
    feed.close();
    throw error;
  });
}
