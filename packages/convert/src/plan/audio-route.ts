import { AnyVideoError, hasCode, messageOf } from '@anyvideo/runtime';
import type { AudioTrackInfo } from '@anyvideo/wasm-decoder';
import { audioCodecString } from '../audio-codecs';
import { copyAudio, isOtherStream } from '../copy/copy-audio';
import { samplePackets } from '../copy/read-packets';
import { loadCore } from '../core/load-core';
import { encodeAudio } from '../encode/encode-audio';
import { soundTarget } from '../encode/sound-target';
import type { Job, Route } from '../job';
import type { AudioOptions } from '../options';
import { linkedController, unlessAborted } from '../streams';
import { cannotCopy, codecObstacle, codecsToEncode, cutsEnd, type Wishes } from './wishes';

type AudioWishes = Wishes & AudioOptions;

export async function audioRoute(job: Job, track: AudioTrackInfo, wishes: AudioWishes): Promise<Route> {
  const obstacle =
    codecObstacle(job, track, wishes) ?? soundObstacle(job, track, wishes) ?? (await chainObstacle(job, track));
  if (!obstacle) {
    const { config } = track;
    const codecString = audioCodecString(config);
    return { track, route: 'copy', codec: config.codec, codecString, open: (job) => copyAudio(job, track) };
  }

  const codecs = codecsToEncode(job, track, wishes, obstacle);
  const config = await decodedShape(job, track);
  const serves = (codec: string) => {
    const candidate = soundTarget(codec, config, wishes);
    return candidate && wishes.accepts(audioCodecString(candidate));
  };
  const codec = codecs.find(serves);
  const target = codec && soundTarget(codec, config, wishes);
  const lacking = `${cannotCopy(track, obstacle)} There is no encoder for ${codecs.join(' or ')}`;
  if (!target) throw new AnyVideoError('unsupported-codec', `${lacking} that serves.`);
  if (target.codec === 'mp3')
    await unlessAborted(loadCore(job.host.coreBase), job.signal).catch((error) => {
      throw hasCode(error, 'asset-missing')
        ? new AnyVideoError('asset-missing', `${lacking}. ${messageOf(error)}`)
        : error;
    });
  const codecString = audioCodecString(target);
  return { track, route: 'encode', codec: target.codec, codecString, open: (job) => encodeAudio(job, track, target) };
}

function soundObstacle(job: Job, { config }: AudioTrackInfo, wishes: AudioWishes): string | undefined {
  const { channels = config.channels, sampleRate = config.sampleRate, trim } = wishes;
  if (channels !== config.channels || sampleRate !== config.sampleRate) return 'its channels or its rate are to change';
  if (!channels || !sampleRate) return 'the source does not state its channels and its rate';
  if (!wishes.accepts(audioCodecString(config))) return `${audioCodecString(config)} is not accepted`;
  const { cutsSound, isSegments } = job.format;
  if (isSegments || (job.start <= 0 && !cutsEnd(job))) return;
  const canCut = cutsSound === 'opus' ? config.codec === 'opus' || trim === 'key-frames' : cutsSound;
  if (trim === 'clean' || !canCut) return 'it is to be cut to the sample';
}

/** An Ogg file may be a chain of streams, each with a header of its own. Its last second shows whether it is. */
async function chainObstacle(job: Job, track: AudioTrackInfo): Promise<string | undefined> {
  const { info, feed } = job.media;
  const end = Math.min(job.end, info.duration);
  if (info.container !== 'ogg' || feed.live || end === Infinity) return;
  let isChained = false;
  await samplePackets(job, track, end - 1, ({ config, time }) => {
    isChained = !!config?.extradata && isOtherStream(track.config, config.extradata);
    return !isChained && time < end;
  });
  return isChained ? 'it is a chain of different streams' : undefined;
}

/** The track's configuration with the rate and the channels that it decodes to. HE-AAC has more than it states. */
async function decodedShape({ media, start, signal }: Job, { id, config }: AudioTrackInfo) {
  const mayHideMore = config.codec.startsWith('aac') && (config.channels === 1 || (config.sampleRate ?? 0) <= 24000);
  if (config.channels && config.sampleRate && !mayHideMore) return config;
  const lifetime = linkedController(signal);
  try {
    for await (const chunk of media.audioChunks({ track: id, start, signal: lifetime.signal })) {
      const { sampleRate, channels, channelMask } = chunk;
      return { ...config, sampleRate, channels: channels.length, channelMask };
    }
    return config;
  } finally {
    lifetime.abort();
  }
}
