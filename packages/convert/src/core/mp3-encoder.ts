// The core's LAME, run on one batch of sound at a time.
import { concat } from '@anyvideo/runtime';
import type { SoundEncoder } from '../encode/sound-encoder';
import type { SoundTarget } from '../encode/sound-target';
import { interleaved } from '../encode/worker-encoder';
import type { Job } from '../job';
import { runFfmpeg } from './run-ffmpeg';
import { splitMp3 } from './split-output';

const FRAME_SAMPLES = 1152;
/** LAME's delay and the decoder's. */
const PRIMING = 576 + 529;
/** Both in frames. */
const BATCH = 1024;
const OVERLAP = 4;

/**
 * Each batch is encoded with some sound from either side, whose frames are thrown away. Without the bit reservoir no
 * frame borrows bytes from another, so the batches then join without a seam.
 */
export function mp3Encoder({ host, signal }: Job, target: SoundTarget): SoundEncoder {
  const { sampleRate, channels, bitRate } = target;
  const frameBytes = 4 * channels * FRAME_SAMPLES;
  async function framesOf(input: Uint8Array) {
    const inputArgs = `-f f32le -ar ${sampleRate} -ac ${channels}`;
    const outputArgs = `-c:a libmp3lame -b:a ${bitRate} -reservoir 0 -write_xing 0 -id3v2_version 0 -f mp3`;
    const output = await runFfmpeg(host.coreBase, { inputArgs, outputArgs, input }, signal);
    return splitMp3(output, sampleRate).map((data) => ({ data, samples: FRAME_SAMPLES }));
  }
  return {
    priming: PRIMING,
    async *encode(chunks) {
      let parts: Uint8Array[] = [];
      let [bytes, lead] = [0, 0];
      for await (const samples of interleaved(chunks, target, signal)) {
        parts.push(new Uint8Array(samples.buffer));
        bytes += samples.byteLength;
        if (bytes < (lead + BATCH + OVERLAP) * frameBytes) continue;
        const input = concat(parts);
        const rest = input.slice((lead + BATCH - OVERLAP) * frameBytes);
        yield* (await framesOf(input)).slice(lead, lead + BATCH);
        [parts, bytes, lead] = [[rest], rest.length, OVERLAP];
      }
      if (bytes) yield* (await framesOf(concat(parts))).slice(lead);
    },
  };
}
