// Decodes the pictures of a range, and encodes them with the first tier that can.
import type { VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { withDecodeTimes } from '../copy/decode-times';
import { corePictureEncoder } from '../core/picture-encoder';
import { type Job, type OutputTrack, TOLERANCE } from '../job';
import type { VideoOptions } from '../options';
import { peek, readFor } from '../streams';
import type { PictureEncoder, TimedFrame, VideoTarget } from './picture-encoder';
import { webCodecsPictureEncoder } from './webcodecs-pictures';
import { outputColor } from './yuv';

/** Generous, as the browser's encoders are built for speed rather than for small files. */
const BITS_PER_PIXEL = 0.2;
const LEAST_BIT_RATE = 500_000;
/** The shortest delay that browsers follow in a GIF is two hundredths of a second. */
const GIF_FRAME_RATE = 50;

export function videoTarget(track: VideoTrackInfo, asked: VideoOptions, codecs: string[]): VideoTarget {
  const isGif = codecs.includes('gif');
  const aspect = track.displayWidth / track.displayHeight || 16 / 9;
  // With chroma at half size, H.264 has no odd sides.
  const side = (length: number) => (isGif ? Math.max(Math.round(length), 1) : Math.max(2 * Math.round(length / 2), 2));
  const width = side(asked.width ?? (asked.height ? asked.height * aspect : track.displayWidth));
  const height = side(asked.height ?? (asked.width ? asked.width / aspect : track.displayHeight));
  const maxFrameRate = isGif ? Math.min(asked.frameRate ?? Infinity, GIF_FRAME_RATE) : asked.frameRate;
  const frameRate = Math.min(track.frameRate || 30, maxFrameRate ?? 120);
  const bitRate = asked.bitRate ?? Math.max(BITS_PER_PIXEL * width * height * Math.max(frameRate, 24), LEAST_BIT_RATE);
  return { width, height, frameRate, maxFrameRate, bitRate: Math.round(bitRate) };
}

/** Rejects with 'asset-missing' if only the core has the codec, and is not hosted. */
export async function chooseVideoEncoder(
  job: Job,
  codec: string,
  target: VideoTarget,
  accepts: (codecString: string) => boolean,
): Promise<PictureEncoder | undefined> {
  const builtIn = await webCodecsPictureEncoder(codec, target, accepts);
  // The core is too slow for playback.
  return builtIn || job.format.isSegments ? builtIn : corePictureEncoder(job, codec, target);
}

export async function encodeVideo(
  job: Job,
  track: VideoTrackInfo,
  target: VideoTarget,
  encoder: PictureEncoder,
): Promise<OutputTrack> {
  const { width, height, maxFrameRate = Infinity } = target;
  const [shown, frames] = await peek(timedFrames(job, track, target));
  const color = outputColor(shown?.frame);
  const info: VideoTrackInfo = {
    ...track,
    ...{ displayWidth: width, displayHeight: height, pixelAspect: 1, rotation: 0, mirrored: false, crop: undefined },
    ...{ color, hasAlpha: false, frameRate: Math.min(track.frameRate, maxFrameRate) },
    config: { codec: encoder.codec, width, height },
  };
  const [first, packets] = await peek(withDecodeTimes(encoder.encode(frames, color, job.signal), job, info));
  // Muxers find the parameter sets or the sequence header in a key frame as well as in extradata.
  info.config.extradata =
    first?.config?.extradata ?? (/^(h264|hevc|av1)$/.test(encoder.codec) ? first?.data : undefined);
  if (first) first.config = undefined;
  return { info, first, packets };
}

async function* timedFrames(job: Job, { id }: VideoTrackInfo, { maxFrameRate }: VideoTarget) {
  const { start, end, media } = job;
  let due = -Infinity;
  for await (const frame of readFor(job, (signal) => media.videoFrames({ track: id, start, end, signal }))) {
    try {
      const time = Math.max(frame.time, job.format.isSegments ? 0 : start);
      if (time < due - TOLERANCE || time >= end - TOLERANCE) continue;
      due = time + 2 * TOLERANCE;
      if (maxFrameRate) due = start + Math.floor((time - start + TOLERANCE) * maxFrameRate + 1) / maxFrameRate;
      const duration = Math.max(frame.time + frame.duration, maxFrameRate ? due : time) - time;
      yield { frame, time, duration } satisfies TimedFrame;
    } finally {
      frame.close();
    }
  }
}
