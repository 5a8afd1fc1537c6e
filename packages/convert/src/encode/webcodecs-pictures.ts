// The browser's video encoders.
import type { ColorInfo, DecodedFrame } from '@anyvideo/wasm-decoder';
import { colorSpaceOf } from '@anyvideo/wasm-decoder/internal';
import { isPlanar } from '@anyvideo/wasm-decoder/pixels';
import { TOLERANCE } from '../job';
import { KEY_FRAME_INTERVAL, type PictureEncoder, type TimedFrame, type VideoTarget } from './picture-encoder';
import { runEncoder } from './webcodecs';
import { isReadyAsItIs, toI420 } from './yuv';

/** For 720p30, 1080p30, 1080p60, 2160p60 and 8K: the pixels of a frame and of a second, and each codec's level. */
const LEVELS = [
  { area: 1280 * 720, rate: 1280 * 720 * 30, h264: '1f', hevc: 93, vp9: 31, av1: '05' },
  { area: 1920 * 1088, rate: 1920 * 1088 * 30, h264: '28', hevc: 120, vp9: 40, av1: '08' },
  { area: 1920 * 1088, rate: 1920 * 1088 * 60, h264: '2a', hevc: 123, vp9: 41, av1: '09' },
  { area: 4096 * 2176, rate: 4096 * 2160 * 60, h264: '34', hevc: 153, vp9: 51, av1: '13' },
  { area: Infinity, rate: Infinity, h264: '3e', hevc: 186, vp9: 62, av1: '18' },
];

/** The best profile first. */
function codecStrings(codec: string, { width, height, frameRate }: VideoTarget): string[] {
  const area = Math.ceil(width / 16) * Math.ceil(height / 16) * 256;
  const level = LEVELS.find((limit) => area <= limit.area && area * frameRate <= limit.rate) as (typeof LEVELS)[0];
  if (codec === 'h264') return ['6400', '4d00', '42e0'].map((profile) => `avc1.${profile}${level.h264}`);
  if (codec === 'hevc') return [`hvc1.1.6.L${level.hevc}.b0`];
  if (codec === 'vp9') return [`vp09.00.${level.vp9}.08`];
  if (codec === 'av1') return [`av01.0.${level.av1}M.08`];
  return codec === 'vp8' ? [codec] : [];
}

export async function webCodecsPictureEncoder(
  codec: string,
  target: VideoTarget,
  accepts: (codecString: string) => boolean,
): Promise<PictureEncoder | undefined> {
  if (!globalThis.VideoEncoder) return;
  const { width, height, bitRate: bitrate, frameRate: framerate } = target;
  for (const codecString of codecStrings(codec, target).filter((candidate) => accepts(candidate))) {
    const config = { codec: codecString, width, height, bitrate, framerate };
    const answer = await VideoEncoder.isConfigSupported(config).catch(() => undefined);
    if (answer?.supported)
      return { codec, codecString, encode: (frames, color, signal) => encode(codec, config, frames, color, signal) };
  }
}

async function* encode(
  codec: string,
  config: VideoEncoderConfig,
  frames: AsyncIterable<TimedFrame>,
  color: ColorInfo,
  signal: AbortSignal,
) {
  /** The exact times of the frames that are in the encoder, by their timestamps in microseconds. */
  const pending = new Map<number, { time: number; duration: number }>();
  let nextKey = -Infinity;
  async function* inputs() {
    for await (const { frame, time, duration } of frames) {
      const timestamp = Math.round(time * 1e6);
      pending.set(timestamp, { time, duration });
      const keyFrame = time >= nextKey - TOLERANCE;
      if (keyFrame) nextKey = time + KEY_FRAME_INTERVAL;
      // The rate control shares its bits out by duration, and would starve a first frame that the trim cut short.
      const timing = { timestamp, duration: Math.round(1e6 * Math.max(duration, 1 / (config.framerate as number))) };
      yield { picture: await toVideoFrame(frame, color, config, timing), keyFrame };
    }
  }
  const outputs = runEncoder(
    (init) => {
      const encoder = new VideoEncoder(init);
      encoder.configure(config);
      return encoder;
    },
    inputs(),
    (encoder, { picture, keyFrame }) => {
      try {
        encoder.encode(picture, { keyFrame });
      } finally {
        picture.close();
      }
    },
    signal,
  );
  let isFirst = true;
  for await (const { data, timestamp, key, description } of outputs) {
    const { time, duration } = pending.get(timestamp) ?? { time: timestamp / 1e6, duration: 0 };
    pending.delete(timestamp);
    yield { data, time, duration, key, config: isFirst && description ? { codec, extradata: description } : undefined };
    isFirst = false;
  }
}

async function toVideoFrame(
  frame: DecodedFrame,
  color: ColorInfo,
  config: VideoEncoderConfig,
  timing: { timestamp: number; duration: number },
): Promise<VideoFrame> {
  const { pixels } = frame;
  // An encoder scales what it is given to its own size.
  if (!isPlanar(pixels) && /^(I420|NV12)$/.test(pixels.format ?? '') && isReadyAsItIs(frame, color))
    return new VideoFrame(pixels, timing);
  const { data, width: codedWidth, height: codedHeight } = await toI420(frame, color, config);
  return new VideoFrame(data, { format: 'I420', codedWidth, codedHeight, colorSpace: colorSpaceOf(color), ...timing });
}
