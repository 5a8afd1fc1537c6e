// Copies the pictures of a range, together with those outside it that they depend on.
import type { Packet, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { type Gap, type Job, type OutputTrack, TOLERANCE } from '../job';
import { peek, withFollowing } from '../streams';
import { reorderDepth, withDecodeTimes } from './decode-times';
import { withParameterSets } from './parameter-sets';
import { readPackets } from './read-packets';

/** A key frame this little after the start is on it: the sound's priming often shifts the pictures by so much. */
const MAX_SNAP = 0.015;
/** Pictures that must be decoded but not seen are shown this far apart, and all within `FLASH` seconds. */
const FLASH_STEP = 0.00002;
const FLASH = 0.004;

/** The last picture at or before this time is the first of the output. */
export function entryTime({ start, format }: Job, { frameRate }: VideoTrackInfo): number {
  const snaps = start > 0 && !format.hidesPictures && !format.isSegments;
  return start + (snaps ? Math.min(MAX_SNAP, 0.25 / frameRate) : 0);
}

export async function copyVideo(job: Job, track: VideoTrackInfo): Promise<OutputTrack> {
  const entry = entryTime(job, track);
  const cut = cutPictures(job, fromKeyFrame(readPackets(job, track, entry), entry), track);
  const [first, packets] = await peek(withDecodeTimes(cut, job, track));
  const config = { ...(first?.config ?? track.config) };
  // Muxers find the parameter sets or the sequence header in a key frame as well as in extradata.
  if (!config.extradata && /^(h264|hevc|vvc|av1)$/.test(config.codec)) config.extradata = first?.data.slice();
  return { info: { ...track, config }, first, packets: withParameterSets(packets, config) };
}

/** Leaves out what precedes the first key frame, and its leading pictures, which may refer to the group before. */
async function* fromKeyFrame(packets: AsyncIterable<Packet | Gap>, entry: number): AsyncGenerator<Packet> {
  let key: Packet | undefined;
  let leadsUntil = -Infinity;
  for await (const packet of packets) {
    if (!packet.data || !(key || packet.key)) continue;
    if (key && packet.time < leadsUntil) continue;
    // At the start of a file, a key frame may be shown after pictures that refer to nothing else.
    leadsUntil = !key && packet.time <= entry + TOLERANCE ? packet.time : -Infinity;
    key ??= packet;
    yield packet;
  }
}

async function* cutPictures(job: Job, packets: AsyncIterable<Packet>, track: VideoTrackInfo): AsyncGenerator<Packet> {
  const { format, media } = job;
  // Segments begin with their key frame, so only what lies before the whole timeline is cut from them.
  const [start, entry] = format.isSegments ? [0, TOLERANCE] : [job.start, entryTime(job, track) + TOLERANCE];
  const isPast = ({ time, discard }: Packet) =>
    time >= job.end - TOLERANCE || (!!discard && time >= media.status.duration - TOLERANCE);
  let [latestBefore, shownUntil, flashes] = [-Infinity, start, 0];
  const flashAt = (time: number) => time + Math.min(flashes++ * FLASH_STEP, FLASH - FLASH_STEP);

  for await (const [packet, following] of withFollowing(packets, reorderDepth(track))) {
    const { time, duration } = packet;
    if (isPast(packet) && following.every(isPast)) return;
    if (packet.discard && shownUntil > start + FLASH && time < shownUntil && time > entry) {
      // The source's edit list skips these, and has put them on top of pictures that it shows.
      yield { ...packet, time: flashAt(shownUntil - FLASH) };
    } else if (time > entry) {
      if (!packet.discard) shownUntil = Math.max(shownUntil, time + duration);
      yield packet;
    } else if (time > latestBefore && !following.some((next) => next.time > time && next.time <= entry)) {
      // This one is on screen at the start. Players would skip it if it began any earlier.
      latestBefore = time;
      yield { ...packet, time: start + (flashes ? FLASH : 0), duration: Math.max(time + duration - start, 0) };
    } else {
      yield format.hidesPictures ? packet : { ...packet, time: flashAt(start) };
    }
  }
}
