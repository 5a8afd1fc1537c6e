// The core's video encoders. Its command line cannot wait for input, so it is run on one batch of raw frames at a time.
import { AnyVideoError, concat } from '@anyvideo/runtime';
import type { ColorInfo } from '@anyvideo/wasm-decoder';
import { KEY_FRAME_INTERVAL, type PictureEncoder, type TimedFrame, type VideoTarget } from '../encode/picture-encoder';
import { toI420 } from '../encode/yuv';
import type { Job } from '../job';
import { unlessAborted } from '../streams';
import { loadCore } from './load-core';
import { runFfmpeg } from './run-ffmpeg';
import { splitGif, splitH264, splitIvf } from './split-output';

const BATCH_BYTES = 96 * 2 ** 20;
const BATCH_FRAMES = 300;

interface Recipe {
  codecString: string;
  args: string;
  split(output: Uint8Array): Uint8Array[];
  isKey(packet: Uint8Array): boolean;
}

/** Each puts out exactly one packet for each frame, in order. */
const RECIPES: Record<string, Recipe> = {
  h264: {
    codecString: 'avc1.640028',
    // Stitchable parameter sets are the same for every batch, and the container has room for only one.
    args: '-c:v libx264 -preset superfast -bf 0 -x264-params aud=1:stitchable=1 -f h264',
    split: splitH264,
    // A key frame has a sequence parameter set after its delimiter.
    isKey: (packet) => ((packet[10] ?? 0) & 31) === 7,
  },
  vp8: {
    codecString: 'vp8',
    args: '-c:v libvpx -deadline realtime -cpu-used 6 -auto-alt-ref 0 -f ivf',
    split: splitIvf,
    isKey: ([tag = 0]) => !(tag & 1),
  },
  gif: {
    codecString: 'gif',
    args: '-vf split[a][b];[a]palettegen[p];[b][p]paletteuse -f gif',
    split: splitGif,
    isKey: () => true,
  },
};

/** Raw frames of one size. */
interface Batch {
  size: string;
  frames: Array<{ data: Uint8Array; time: number; duration: number }>;
}

export async function corePictureEncoder(
  job: Job,
  codec: string,
  target: VideoTarget,
): Promise<PictureEncoder | undefined> {
  const recipe = RECIPES[codec];
  if (!recipe) return;
  const { codecString, args, split, isKey } = recipe;
  const { coreBase } = job.host;
  await unlessAborted(loadCore(coreBase), job.signal);
  const isGif = codec === 'gif';
  const { width, height, bitRate, frameRate } = target;

  async function* encode(timed: AsyncIterable<TimedFrame>, color: ColorInfo, signal: AbortSignal) {
    const videoArgs = [
      `-s ${width}x${height} -b:v ${bitRate} -g ${Math.ceil(KEY_FRAME_INTERVAL * frameRate)}`,
      `-colorspace ${color.matrix} -color_primaries ${color.primaries} -color_trc ${color.transfer}`,
      `-color_range ${color.fullRange ? 'pc' : 'tv'}`,
    ];
    for await (const { size, frames } of batches(timed, isGif ? undefined : color, target)) {
      const command = {
        inputArgs: `-f rawvideo -pix_fmt ${isGif ? 'rgba' : 'yuv420p'} -s ${size} -framerate ${frameRate.toFixed(3)}`,
        outputArgs: ['-fps_mode passthrough', ...(isGif ? [] : videoArgs), args].join(' '),
        input: concat(frames.map(({ data }) => data)),
      };
      const packets = split(await runFfmpeg(coreBase, command, signal));
      if (packets.length !== frames.length)
        throw new AnyVideoError('crashed', `The FFmpeg core made ${packets.length} frames of ${frames.length}.`);
      yield* packets.map((data, index) => ({ ...(frames[index] as Batch['frames'][0]), data, key: isKey(data) }));
    }
  }
  return { codec, codecString, encode };
}

/** Without a `color`, the frames are RGBA. */
async function* batches(timed: AsyncIterable<TimedFrame>, color: ColorInfo | undefined, target: VideoTarget) {
  let batch: Batch | undefined;
  for await (const { frame, time, duration } of timed) {
    const { data, width, height } = color
      ? await toI420(frame, color, target)
      : await frame.toImageData({ width: target.width, height: target.height, fit: 'fill' });
    const size = `${width}x${height}`;
    const room = Math.min(BATCH_FRAMES, BATCH_BYTES / data.length);
    if (batch && (batch.size !== size || batch.frames.length >= room)) {
      yield batch;
      batch = undefined;
    }
    batch ??= { size, frames: [] };
    batch.frames.push({ data: new Uint8Array(data.buffer), time, duration });
  }
  if (batch) yield batch;
}
