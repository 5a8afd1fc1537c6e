// Carries the cues of a range over, as they are or as the text format of the container.
import type { SubtitleTrackInfo } from '@anyvideo/wasm-decoder';
import type { Gap, Job, OutputPacket, OutputTrack } from '../job';
import { readPackets } from './read-packets';
import { TIMED_TEXT_ENTRY, textConverter } from './subtitle-text';

/** A cue that began up to this many seconds before the start may still be on screen. */
const LOOK_BACK = 15;

export async function copySubtitles(job: Job, track: SubtitleTrackInfo, codec: string): Promise<OutputTrack> {
  const { start, end } = job;
  const isCopy = codec === track.config.codec;
  const convert = isCopy ? undefined : textConverter(track, codec);
  async function* packets(): AsyncGenerator<OutputPacket | Gap, void> {
    const earliest = job.media.feed.live ? start : start - LOOK_BACK;
    for await (const item of readPackets(job, track, earliest)) {
      if (item.time >= end) return;
      const packet = item.data && (convert ? convert(item) : item);
      if (!packet?.data.length || (item.time < start && item.time + packet.duration <= start)) {
        yield { time: item.time };
        continue;
      }
      const time = Math.max(packet.time, start);
      yield { ...packet, time, duration: Math.max(Math.min(packet.time + packet.duration, end) - time, 0), key: true };
    }
  }
  const config = isCopy ? track.config : { codec, extradata: codec === 'mov_text' ? TIMED_TEXT_ENTRY : undefined };
  // The first cue may be far into the file, and is not waited for.
  return { info: { ...track, config }, first: { time: start }, packets: packets() };
}
