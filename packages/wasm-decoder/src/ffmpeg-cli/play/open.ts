// The two ways into playback by the command line.

import { AnyVideoError, hasCode, messageOf } from '@anyvideo/runtime';
import { toMediaInfo } from '../../demux/media-info';
import type { Feed } from '../../feed';
import { type FileFeedOptions, isReadOnce, type ResolvedInput } from '../../file/input';
import { displaySize } from '../../geometry';
import type { MediaInfo, TrackInfo } from '../../types';
import { CommandLine } from '../core/command-line';
import { listPackets } from '../list-packets';
import { type Probe, probe } from '../probe';
import type { Stream } from '../probed-stream';
import type { Host } from '../protocol';
import { refuseNonMedia, unknownFormat } from '../sniff';
import { RareTracks } from './rare-tracks';
import { TranscodingFeed } from './transcoding-feed';

/** A file up to this size is read through if that is the only way to learn its duration. */
const MEASURED_BYTES = { local: 32 * 2 ** 20, remote: 2 * 2 ** 20 };

/** For a file that our demuxer does not know. */
export async function openRareContainer(host: Host, source: ResolvedInput, options: FileFeedOptions) {
  const cli = await CommandLine.open(host, source, options);
  try {
    refuseNonMedia(await cli.input.head(cli.signal));
    const file = await probe(cli);
    const described = toMediaInfo(file);
    const tracks = described.tracks.filter(({ type }) => type !== 'subtitle');
    const info = { ...described, tracks };
    const rare = new RareTracks(tracks, cli, Promise.resolve(file));
    await settleDefaults(info, rare, options);
    if (!file.duration || file.durationIsGuess) info.duration = (await measure(cli, file)) || info.duration;
    return new TranscodingFeed(info, rare) as Feed;
  } catch (error) {
    cli.close();
    if (!hasCode(error, 'asset-missing')) throw error;
    const { code, message } = unknownFormat();
    throw new AnyVideoError(code, `${message.slice(0, -1)}, unless in a rare one. ${messageOf(error)}`);
  }
}

/** For a file that our demuxer has opened as `inner`, but whose `tracks` our decoders cannot decode. */
export async function addRareTracks(
  host: Host,
  source: ResolvedInput,
  options: FileFeedOptions,
  inner: Feed,
  tracks: TrackInfo[],
): Promise<Feed> {
  const cli = isReadOnce(source) ? undefined : await CommandLine.open(host, source, options);
  try {
    const rare = new RareTracks(tracks, cli);
    await settleDefaults(inner.info, rare, options);
    return new TranscodingFeed(inner.info, rare, inner);
  } catch (error) {
    cli?.close();
    throw error;
  }
}

/** Makes the default of each type a track that can be decoded, or fails for the one that the file prefers. */
async function settleDefaults(info: MediaInfo, rare: RareTracks, { soundOnly }: FileFeedOptions): Promise<void> {
  for (const type of soundOnly ? ['audio'] : ['video', 'audio']) {
    const peers = info.tracks.filter((track) => track.type === type);
    const rank = (track: TrackInfo) => (track.isDefault ? 0 : rare.has(track.id) ? 2 : 1);
    let refusal: unknown;
    let chosen: TrackInfo | undefined;
    for (const track of peers.sort((a, b) => rank(a) - rank(b))) {
      try {
        if (rare.has(track.id)) complete(track, (await rare.find(track)).stream);
        chosen = track;
        break;
      } catch (error) {
        if (!hasCode(error, 'unsupported-codec')) throw error;
        refusal ??= error;
      }
    }
    if (refusal && !chosen) throw refusal;
    for (const track of peers) track.isDefault = track === chosen;
  }
}

/** Adds what only a decoder can tell, and raw pictures do not carry. */
function complete(track: TrackInfo, { config: { width = 0, height = 0 }, pixelAspect = 0, color }: Stream): void {
  if (track.type !== 'video') return;
  track.color = color;
  track.pixelAspect ||= pixelAspect || 1;
  if (!track.crop) Object.assign(track, displaySize(width, height, track.pixelAspect, track.rotation));
}

/** 0 if it would cost too much, or the packets have no times. */
async function measure(cli: CommandLine, { origin }: Probe): Promise<number> {
  const { size = Infinity, access } = cli.input.store.transport;
  if (size > MEASURED_BYTES[access === 'local' ? 'local' : 'remote']) return 0;
  const packets = await listPackets(cli, '%');
  return packets.reduce((end, { time, duration }) => Math.max(end, time + duration - origin || 0), 0);
}
