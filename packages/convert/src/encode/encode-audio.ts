// Decodes the sound of a range, and encodes it with the first tier that can.
import type { AudioChunk, AudioTrackInfo } from '@anyvideo/wasm-decoder';
import { withTotalSamples } from '../audio-codecs';
import { mp3Encoder } from '../core/mp3-encoder';
import type { Job, OutputPacket, OutputTrack } from '../job';
import { peek, readFor } from '../streams';
import { lengthOf, type SoundEncoder } from './sound-encoder';
import type { SoundTarget } from './sound-target';
import { openWebCodecsEncoder } from './webcodecs-sound';
import { openWorkerEncoder } from './worker-encoder';

/** Seconds. A smaller step between chunks is rounding. */
const JITTER = 0.002;

export async function encodeAudio(job: Job, track: AudioTrackInfo, target: SoundTarget): Promise<OutputTrack> {
  const { start, end, media, format } = job;
  const { sampleRate } = target;
  const encoder = await openEncoder(job, target);
  const config = { ...target, extradata: encoder.extradata };
  const expected = (Math.min(end, media.status.duration) - start) * sampleRate;
  // Players cannot seek in a FLAC file of unknown length, and a long file's header is sent before the length is known.
  if (format.muxer === 'flac' && config.extradata && expected < Infinity && !job.cutoff)
    config.extradata = withTotalSamples(config.extradata, Math.round(expected));

  async function* timed(): AsyncGenerator<OutputPacket, void> {
    const timeline = new SoundTimeline(start);
    const decoded = readFor(job, (signal) => media.audioChunks({ track: track.id, start, end, signal }));
    let position = -encoder.priming;
    for await (const { data, samples, extradata } of encoder.encode(timeline.join(decoded))) {
      const packet = { data, time: start + position / sampleRate, duration: samples / sampleRate, key: true };
      const length = timeline.hasEnded ? Math.round((timeline.reached - start) * sampleRate) : Infinity;
      if (!length) return;
      // A lossless encoder adds nothing, so a difference there is only the resampler's rounding.
      const excess = target.bits ? 0 : Math.max(position + samples - length, 0);
      position += samples;
      // A MediaSource would drop what lies before 0.
      if (format.isSegments && packet.time < 0) continue;
      if (extradata && format.muxer === 'flac') yield { ...packet, config: { ...config, extradata } };
      else if (excess < samples) yield { ...packet, trimEnd: excess / sampleRate };
    }
  }

  const [first, packets] = await peek(timed());
  return { info: { ...track, config }, priming: encoder.priming / sampleRate, first, packets };
}

async function openEncoder(job: Job, target: SoundTarget): Promise<SoundEncoder> {
  if (target.codec === 'mp3') return mp3Encoder(job, target);
  return (await openWebCodecsEncoder(target, job.signal)) ?? openWorkerEncoder(target, job.signal);
}

/** An encoder knows no times, so gaps become silence and overlaps are cut. The sound then stays with its pictures. */
export class SoundTimeline {
  hasEnded = false;

  /** `reached` is where the sound given out so far ends. */
  constructor(public reached: number) {}

  async *join(chunks: AsyncIterable<AudioChunk>): AsyncGenerator<AudioChunk> {
    for await (const chunk of chunks) {
      const { sampleRate, channels } = chunk;
      const step = chunk.time - this.reached;
      let gap = Math.abs(step) > JITTER ? Math.round(step * sampleRate) : 0;
      while (gap > 0) {
        const length = Math.min(gap, sampleRate);
        const silence = channels.map(() => new Float32Array(length));
        gap -= length;
        yield this.#place(chunk, silence);
      }
      if (-gap < lengthOf(chunk))
        yield this.#place(chunk, gap ? channels.map((samples) => samples.slice(-gap)) : channels);
    }
    this.hasEnded = true;
  }

  #place(like: AudioChunk, channels: Float32Array[]): AudioChunk {
    const chunk = { time: this.reached, sampleRate: like.sampleRate, channelMask: like.channelMask, channels };
    this.reached += lengthOf(chunk) / chunk.sampleRate;
    return chunk;
  }
}
