import { AnyVideoError, hasCode, messageOf } from '@anyvideo/runtime';
import type { Packet, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { videoDecoderConfig } from '@anyvideo/wasm-decoder/internal';
import { copyVideo, entryTime } from '../copy/copy-video';
import { reorderDepth } from '../copy/decode-times';
import { refreshesGradually } from '../copy/gradual-refresh';
import { samplePackets } from '../copy/read-packets';
import { chooseVideoEncoder, encodeVideo, videoTarget } from '../encode/encode-video';
import { type Job, type Route, TOLERANCE } from '../job';
import type { VideoOptions } from '../options';
import { cannotCopy, codecObstacle, codecsToEncode, cutsEnd, type Wishes } from './wishes';

type VideoWishes = Wishes & VideoOptions;

/** Baseline, Main and High: 8-bit 4:2:0, which is all the H.264 that hardware decodes. */
const COMMON_H264 = /^avc1\.(42|4d|64)/;
/** Baseline has no B-pictures, so its decode order is its display order. */
const IN_ORDER_H264 = /^avc1\.42/;

/** With `start`, the output is to begin there instead of at the job's start. */
export async function videoRoute(
  job: Job,
  track: VideoTrackInfo,
  wishes: VideoWishes,
): Promise<Route & { start?: number }> {
  let obstacle = codecObstacle(job, track, wishes) ?? shapeObstacle(job, track, wishes);
  if (!obstacle) {
    const { codec } = track.config;
    const packets = await packetsFromKeyFrame(job, track, wishes);
    const [key] = packets;
    const codecString = (key && videoDecoderConfig(key.config ?? track.config, key.data)?.codec) ?? codec;
    obstacle =
      streamObstacle(job, packets, codecString, track, wishes) ?? (await cutObstacle(job, track, packets, wishes));
    if (!obstacle) {
      const start = wishes.trim === 'key-frames' && key && job.start > 0 ? Math.min(key.time, job.start) : undefined;
      return { track, route: 'copy', codec, codecString, start, open: (job) => copyVideo(job, track) };
    }
  }

  const codecs = codecsToEncode(job, track, wishes, obstacle);
  const target = videoTarget(track, wishes, codecs);
  let lacking = `This browser has no encoder for ${codecs.join(' or ')} at ${target.width}x${target.height} that serves.`;
  let missingCore: unknown;
  for (const codec of codecs) {
    const encoder = await chooseVideoEncoder(job, codec, target, wishes.accepts).catch((error) => {
      if (!hasCode(error, 'asset-missing')) throw error;
      missingCore = error;
    });
    if (!encoder) continue;
    const { codecString } = encoder;
    return { track, route: 'encode', codec, codecString, open: (job) => encodeVideo(job, track, target, encoder) };
  }
  if (!globalThis.VideoEncoder) lacking = `There is no WebCodecs here to encode ${codecs.join(' or ')}.`;
  const message = [cannotCopy(track, obstacle), lacking, ...(missingCore ? [messageOf(missingCore)] : [])].join(' ');
  throw new AnyVideoError(missingCore ? 'asset-missing' : 'unsupported-codec', message);
}

function shapeObstacle({ format }: Job, track: VideoTrackInfo, wishes: VideoWishes): string | undefined {
  const { width = track.displayWidth, height = track.displayHeight, frameRate = Infinity } = wishes;
  if (width !== track.displayWidth || height !== track.displayHeight) return 'its size is to change';
  if (frameRate < (track.frameRate || 1000) - 0.01) return 'its frame rate is to change';
  if (!track.config.width || !track.config.height) return 'the source does not state its size';
  const isCropped = Object.values(track.crop ?? {}).some(Boolean);
  if (!format.statesGeometry && (track.rotation || track.mirrored || isCropped))
    return `${format.name} cannot state its rotation or crop`;
}

function streamObstacle(job: Job, [key]: Packet[], codecString: string, track: VideoTrackInfo, wishes: Wishes) {
  if (key?.timeIsDecodeOrder && reorderDepth(track) > 1 && !IN_ORDER_H264.test(codecString))
    return 'the source does not say when each picture is shown';
  const isRare = track.config.codec === 'h264' && !COMMON_H264.test(codecString);
  if (isRare && job.format.isForBrowsers && !wishes.copy) return 'browsers would not play its profile';
  if (!wishes.accepts(codecString)) return `${codecString} is not accepted`;
}

/** Whether pictures from outside the range may be in the output. */
const cutsAnywhere = ({ format }: Job, { trim }: Wishes) =>
  trim === 'key-frames' || (trim === 'exact' && !!format.hidesPictures);

/** The key frame at which a copy would begin, and enough packets to tell whether it is the picture at the start. */
async function packetsFromKeyFrame(job: Job, track: VideoTrackInfo, wishes: Wishes): Promise<Packet[]> {
  const packets: Packet[] = [];
  const wanted = cutsAnywhere(job, wishes) ? 1 : 1 + reorderDepth(track);
  await samplePackets(job, track, entryTime(job, track), (packet) => {
    if (packet.key || packets.length) packets.push(packet);
    return packets.length < wanted;
  });
  return packets;
}

/** Whether a copy would show, or with a clean trim hold, a picture from outside the range. */
async function cutObstacle(job: Job, track: VideoTrackInfo, [key, ...rest]: Packet[], wishes: Wishes) {
  if (!key || wishes.trim === 'key-frames') return;
  if (job.start > 0 && refreshesGradually(track.config, key.data)) return 'its key frames are not whole pictures';
  if (cutsAnywhere(job, wishes)) return;
  const entry = entryTime(job, track) + TOLERANCE;
  if (rest.some(({ time }) => time > key.time && time <= entry)) return `there is no key frame at ${job.start} s`;
  if (!cutsEnd(job) || reorderDepth(track) === 1) return;
  const obstacle = `the pictures before ${job.end} s may depend on later ones`;
  // A stream can be read only once, so its end cannot be looked at first.
  if (job.media.feed.live) return obstacle;
  let [beyond, isTangled] = [0, false];
  await samplePackets(job, track, job.end - 2 * TOLERANCE, ({ time }) => {
    if (time >= job.end - TOLERANCE) beyond++;
    else isTangled = beyond > 0;
    return !isTangled && beyond <= reorderDepth(track);
  });
  return isTangled ? obstacle : undefined;
}
