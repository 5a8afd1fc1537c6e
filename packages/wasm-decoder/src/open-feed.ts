import { unsupportedCodec } from './decode/unsupported-codec';
import type { Feed } from './feed';
import { openDemuxedFeed } from './file/demuxed-feed';
import { type FileFeedOptions, type MediaInput, resolveInput } from './file/input';
import type { TrackInfo } from './types';
import { decoderModuleFor, decodes } from './wasm/families';
import { canShareMemory } from './wasm/memory';
import { loadModule } from './wasm/modules';

/** Opens a file or stream. Aborting the signal closes it, at any time. */
export async function openFileFeed(given: MediaInput, options: FileFeedOptions = {}): Promise<Feed> {
  const feed = await openDemuxedFeed(await resolveInput(given, options.signal), options);
  if (options.decoder === 'webcodecs') return feed;
  try {
    const types = options.soundOnly ? (['audio'] as const) : (['video', 'audio'] as const);
    await Promise.all(types.map((type) => settleDefault(feed.info.tracks, type)));
    options.signal?.throwIfAborted();
    return feed;
  } catch (error) {
    feed.close();
    throw error;
  }
}

/** Makes the default of a type a track that can be decoded, or fails for the one that the file prefers. */
async function settleDefault(tracks: TrackInfo[], type: 'video' | 'audio'): Promise<void> {
  const peers = tracks.filter((track) => track.type === type);
  const preferred = peers.find((track) => track.isDefault);
  if (!preferred) return;
  for (const candidate of [preferred, ...peers]) {
    if (!(await hasDecoder(candidate.config.codec, type))) continue;
    for (const track of peers) track.isDefault = track === candidate;
    return;
  }
  throw unsupportedCodec(preferred.config);
}

/** For a rare codec this fetches the very module that will then decode it. */
async function hasDecoder(codec: string, type: 'video' | 'audio'): Promise<boolean> {
  if (decoderModuleFor(codec, false)) return true;
  const name = decoderModuleFor(codec, canShareMemory(), type);
  return !!name && decodes(await loadModule(name), codec);
}
