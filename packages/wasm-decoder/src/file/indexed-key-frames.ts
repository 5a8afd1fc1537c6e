import type { FileSource } from './file-source';

/** Muxers mark the wrong pictures of these codecs as key frames, so only the packets tell. */
const MISINDEXED = /^(mpeg4|h261|h263)/;

/** The times of a video track's key frames by the container's index. Undefined where that cannot be relied on. */
export async function indexedKeyFrames({ file, seeker }: FileSource, trackId: number): Promise<number[] | undefined> {
  const { traits, timeline, info, durationIsStated, seesEnd } = file;
  const track = info.tracks.find(({ id }) => id === trackId);
  if (track?.type !== 'video' || !traits.indexListsKeyFrames || !durationIsStated || !seesEnd) return;
  if (MISINDEXED.test(track.config.codec)) return;
  // A demuxer may load its index only for a seek, and lists what the index lacks on the way to the end.
  const { reader, succeeded } = await seeker.seek(track, traits.indexesAsItReads ? info.duration : 0, () => {});
  const times = succeeded ? reader.packets.demuxer.keyTimes(trackId) : undefined;
  seeker.release(reader);
  return times?.length ? times.map((time) => time + timeline.offsetAt(0)) : undefined;
}
