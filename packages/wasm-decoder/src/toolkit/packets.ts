// A track's packets as they are, with what a decoder or a muxer of the caller's needs to know about them.
import { audioDecoderConfig, colorSpaceFor, videoDecoderConfig } from '../codecs/webcodecs-config';
import type { ReadRange } from '../decode/protocol';
import type { AudioTrackInfo, Packet, TrackInfo, VideoTrackInfo } from '../types';
import { TrackPackets, withPackets } from './track-packets';
import type { MediaAccess, MediaPacket } from './types';

/** No codec stores a picture further than this many places after one that is shown later. */
const MAX_REORDERING = 32;

/** The WebCodecs registry's names for the codecs that we decode ourselves in any case. */
const PCM_CODECS: Record<string, string> = {
  pcm_u8: 'pcm-u8',
  pcm_s16le: 'pcm-s16',
  pcm_s24le: 'pcm-s24',
  pcm_s32le: 'pcm-s32',
  pcm_f32le: 'pcm-f32',
  pcm_alaw: 'alaw',
  pcm_mulaw: 'ulaw',
};

/** All that is needed to decode the range: it begins on a key frame, and ends with the last packet shown before `end`. */
export async function* packets(
  access: MediaAccess,
  track: TrackInfo,
  { start, end }: ReadRange,
): AsyncGenerator<MediaPacket, void> {
  const source = new TrackPackets(access, track);
  const patience = track.type === 'video' ? MAX_REORDERING : 0;
  // A packet that is shown after the end is still needed if one inside the range follows it, and may refer to it.
  const held: MediaPacket[] = [];
  try {
    for await (const { data, time, duration, key } of source.from(start)) {
      held.push({ data, time, duration, isKey: key });
      if (time < end) yield* held.splice(0);
      else if (held.length > patience) return;
    }
  } finally {
    source.close();
  }
}

export const keyFrames = (access: MediaAccess, track: TrackInfo): Promise<number[]> =>
  withPackets(access, track, (source) => source.keyFrames());

function videoConfig(track: VideoTrackInfo, first: Packet): VideoDecoderConfig | undefined {
  const config = videoDecoderConfig(first.config ?? track.config, first.data);
  const colorSpace = colorSpaceFor(first.config ?? track.config, first.data, track.color);
  const [displayAspectWidth, displayAspectHeight] =
    track.rotation % 180 ? [track.displayHeight, track.displayWidth] : [track.displayWidth, track.displayHeight];
  const isStretched = track.pixelAspect > 0 && track.pixelAspect !== 1 && displayAspectWidth > 0;
  return (
    config && {
      ...config,
      ...(colorSpace && { colorSpace }),
      ...(isStretched && { displayAspectWidth, displayAspectHeight }),
    }
  );
}

function audioConfig(track: AudioTrackInfo, first: Packet): AudioDecoderConfig | undefined {
  const given = first.config ?? track.config;
  const { codec, extradata, sampleRate = 0, channels: numberOfChannels = 0 } = given;
  if (PCM_CODECS[codec]) return { codec: PCM_CODECS[codec], sampleRate, numberOfChannels };
  const config = audioDecoderConfig(given, first.data);
  // Our own decoding hides Opus's pre-skip from WebCodecs. The caller gets the header as the file has it.
  return config && codec === 'opus' ? { ...config, description: extradata?.slice() } : config;
}

export async function decoderConfig(
  access: MediaAccess,
  track: TrackInfo,
): Promise<VideoDecoderConfig | AudioDecoderConfig | null> {
  if (track.type === 'subtitle') return null;
  const first = await withPackets(access, track, (source) => source.keyFrameBefore(0));
  if (!first) return null;
  return (track.type === 'video' ? videoConfig(track, first) : audioConfig(track, first)) ?? null;
}
