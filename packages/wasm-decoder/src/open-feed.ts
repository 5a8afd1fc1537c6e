import { hasCode } from './errors';
import type { Feed } from './feed';
import { withCommandLine } from './ffmpeg-cli/gate';
import { type FeedOptions, type MediaInput, naming, openDemuxedFeed } from './file/demuxed-feed';
import type { DecoderChoice } from './types';
import { decoderModuleFor } from './wasm/families';

export interface FileFeedOptions extends FeedOptions {
  decoder?: DecoderChoice;
  /** No picture will be shown, so the video's codec does not matter. */
  soundOnly?: boolean;
}

/** Opens a file or stream, by the command-line tier where ours falls short. Aborting the signal closes it, at any time. */
export async function openFileFeed(given: MediaInput, options: FileFeedOptions = {}): Promise<Feed> {
  const mayTranscode = options.decoder !== 'webcodecs';
  const input = await resolveLocalUrl(given);
  let feed: Feed;
  try {
    feed = await openDemuxedFeed(input, options);
  } catch (error) {
    if (!mayTranscode || !hasCode(error, 'unsupported-container') || input instanceof ReadableStream) throw error;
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

/** As a Blob it can be read in any order, and outlives the revoking of its URL. */
function resolveLocalUrl(input: MediaInput): MediaInput | Promise<Blob> {
  const url = String(input);
  if (!/^(blob|data):/.test(url)) return input;
  return naming(`Could not read ${url.slice(0, 80)}`, async () => (await fetch(url)).blob());
}
