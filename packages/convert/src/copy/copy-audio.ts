// Copies the sound of a range. It begins and ends in the middle of a packet, and the container is told how much to drop.
import { AnyVideoError } from '@anyvideo/runtime';
import type { AudioTrackInfo, CodecConfig, Packet } from '@anyvideo/wasm-decoder';
import { OPUS_RATE, plainAacShape, preSkipOf, splitAdts, streamInfoOf, withPreSkip } from '../audio-codecs';
import { encodeAudio } from '../encode/encode-audio';
import { soundTarget } from '../encode/sound-target';
import { type Gap, type Job, type OutputTrack, TOLERANCE } from '../job';
import { peek } from '../streams';
import { readPackets } from './read-packets';
import { SoundClock } from './sound-clock';

/** Seconds that a decoder needs to settle before the start, where the one packet that it overlaps with is too little. */
const PREROLL: Record<string, number> = { opus: 0.08, mp3: 0.05, truehd: 0.11 };
/** Covers the preroll, and the longest packet before it. */
const LOOK_BACK = 0.3;

export async function copyAudio(job: Job, track: AudioTrackInfo): Promise<OutputTrack> {
  const config = { ...track.config };
  const [first, packets] = await peek(cutSound(job, track, config));
  const hides = job.format.cutsSound !== 'whole-packets' && !job.format.isSegments;
  let priming = hides && first?.data ? Math.max(job.start - first.time, 0) : 0;
  if (config.codec === 'opus' && config.extradata) {
    priming ||= preSkipOf(config.extradata) / OPUS_RATE;
    config.extradata = withPreSkip(config.extradata, Math.round(priming * OPUS_RATE));
    config.sampleRate = OPUS_RATE;
  }
  if (config.codec === 'flac') config.extradata &&= streamInfoOf(config.extradata);
  return { info: { ...track, config }, priming, first, packets };
}

function isNeeded({ start, format }: Job, codec: string, { time, duration }: Packet): boolean {
  // A MediaSource would drop what lies before 0.
  if (format.isSegments) return time >= 0 && time + duration > start;
  if (format.cutsSound === 'whole-packets' && start > 0) return time >= start - TOLERANCE;
  const preroll = Math.max(PREROLL[codec] ?? 0, duration);
  return time >= start - TOLERANCE || time + duration > start - preroll + TOLERANCE;
}

/** Sets `config.extradata` from the first packet, where the packets carry it. */
async function* cutSound(job: Job, track: AudioTrackInfo, config: CodecConfig) {
  const { start, end } = job;
  const clock = new SoundClock(track.config, job.media.info.container);
  let hasBegun = false;
  let changesAt: number | undefined;
  for await (const item of readPackets(job, track, start - LOOK_BACK)) {
    if (item.time >= end - TOLERANCE) return;
    if (!item.data) {
      // Before the first packet the muxer cannot start, as that may hold the configuration.
      if (hasBegun) yield item as Gap;
      continue;
    }
    const packet = clock.place(item);
    if (hasBegun ? packet.discard && packet.time > start : !isNeeded(job, config.codec, packet)) continue;
    const adts = config.codec === 'aac' ? splitAdts(packet.data) : undefined;
    const extradata = adts?.extradata ?? packet.config?.extradata;
    if (!hasBegun) config.extradata = extradata ?? config.extradata;
    else if (extradata && isOtherStream(config, extradata)) {
      changesAt = packet.time;
      break;
    }
    hasBegun = true;
    const trimEnd = Math.max(packet.trimEnd ?? 0, job.format.isSegments ? 0 : packet.time + packet.duration - end);
    yield { ...packet, data: adts?.data ?? packet.data, key: true, trimEnd, config: undefined };
  }
  if (changesAt !== undefined) yield* encodeTheRest({ ...job, start: changesAt }, track, config);
}

/** Opus streams that differ only in their pre-skip, and all FLAC frames, decode by the first header. */
export function isOtherStream({ codec, extradata }: CodecConfig, next: Uint8Array): boolean {
  const essence = (bytes: Uint8Array) => `${codec === 'opus' ? withPreSkip(bytes, 0) : bytes}`;
  return codec !== 'flac' && !!extradata && essence(extradata) !== essence(next);
}

/**
 * A broadcast may switch between stereo and 5.1, but the header has been written. From there on AAC is encoded to fit
 * that header. For other codecs there is no such way.
 */
async function* encodeTheRest(job: Job, track: AudioTrackInfo, { codec, extradata }: CodecConfig) {
  const shape = codec === 'aac' && extradata && plainAacShape(extradata);
  const target = shape && soundTarget(codec, { codec, ...shape }, {});
  if (!target)
    throw new AnyVideoError(
      'unsupported-codec',
      `The ${codec} audio changes its configuration at ${job.start.toFixed(1)} s, so it needs audio: { copy: false }.`,
    );
  const { packets } = await encodeAudio(job, track, target);
  for await (const packet of packets) if (packet.time >= job.start - TOLERANCE) yield packet;
}
