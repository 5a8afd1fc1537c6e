import type { PlayerMetadata, TrackDescription, TrackSelection } from '@anyvideo/core';
import type { MediaInfo, TrackInfo } from '@anyvideo/wasm-decoder';
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';

/** FFmpeg's names for the codec strings that do not already equal them. */
const CODEC_NAMES: Array<[RegExp, string]> = [
  [/^(ac-3|mp4a\.a5)/, 'ac3'],
  [/^(ec-3|mp4a\.a6)/, 'eac3'],
  [/^(dts|mp4a\.a9)/, 'dts'],
  [/^mp4a\.(40\.34|6[9b])/, 'mp3'],
  [/^mp4a/, 'aac'],
  [/vtt/, 'webvtt'],
  [/stpp|ttml/, 'ttml'],
  [/cea-/, 'eia_608'],
];

const codecName = (codec: string) => CODEC_NAMES.find(([pattern]) => pattern.test(codec))?.[1] ?? codec;

/** The HTML kind of an audio track, from DASH's roles or HLS's characteristics. */
function audioKind({ roles, active }: shaka.extern.AudioTrack): string {
  if (roles.some((role) => /descri/.test(role))) return 'main-desc';
  if (roles.includes('commentary')) return 'commentary';
  if (roles.includes('dub')) return 'translation';
  return active || roles.includes('main') ? 'main' : 'alternative';
}

interface Listed<Track> extends TrackDescription {
  track: Track;
}

/**
 * The tracks that the element lists for a playlist. The MediaSource holds one audio track at a time and no text, so
 * the playlist's alternatives are listed in their place, and choosing one makes the library fetch it.
 */
export class PlaylistTracks {
  readonly audio: Listed<shaka.extern.AudioTrack>[];
  readonly text: Listed<shaka.extern.TextTrack>[];

  /** `buffered` is the metadata of the MediaSource, whose tracks are numbered from 1. */
  constructor(player: shaka.Player, buffered: PlayerMetadata) {
    let lastId = Math.max(0, ...[...buffered.audioTracks, ...buffered.videoTracks].map(({ id }) => Number(id)));
    const list = <Track extends { label: string | null; language: string }>(
      track: Track,
      kind: string,
      isDefault: boolean,
    ) => {
      const language = track.language === 'und' ? '' : track.language;
      return { id: `${++lastId}`, kind, label: track.label ?? '', language, isDefault, track };
    };
    const alternatives = player.getAudioTracks();
    // Segments that hold several audio tracks of their own know more than a playlist that offers no choice.
    const isListed = alternatives.length > 1 || buffered.audioTracks.length === 1;
    this.audio = isListed ? alternatives.map((track) => list(track, audioKind(track), track.active)) : [];
    this.text = player
      .getTextTracks()
      .map((track) => list(track, track.kind?.startsWith('caption') ? 'captions' : 'subtitles', track.primary));
  }

  describe(buffered: PlayerMetadata): PlayerMetadata {
    return {
      ...buffered,
      videoTracks: buffered.videoTracks.slice(0, 1),
      audioTracks: this.audio.length ? this.audio : buffered.audioTracks,
      textTracks: this.text,
    };
  }

  /** The element's selection, in the ids of the MediaSource's tracks. */
  toBuffered({ audio, video }: TrackSelection, buffered: PlayerMetadata): TrackSelection {
    const first = (tracks: TrackDescription[]) => tracks.slice(0, 1).map(({ id }) => id);
    return {
      audio: this.audio.length && audio.length ? first(buffered.audioTracks) : audio,
      video: video && (first(buffered.videoTracks)[0] ?? null),
      text: [],
    };
  }

  /** The MediaSource's info, with the listed tracks in place of its own. */
  toInfo(info: MediaInfo, container: string): MediaInfo {
    const toTrack = (
      type: 'audio' | 'subtitle',
      { track, id, ...description }: Listed<shaka.extern.AudioTrack | shaka.extern.TextTrack>,
      config = {},
    ) => {
      const codec = codecName((track.codecs || track.mimeType || '').toLowerCase());
      return { ...description, type, id: Number(id), config: { codec, ...config } } as TrackInfo;
    };
    const first = info.tracks.find(({ type }) => type === 'audio');
    const audio = this.audio.map((listed) => {
      const { active, audioSamplingRate, channelsCount } = listed.track;
      const stated = { sampleRate: audioSamplingRate ?? undefined, channels: channelsCount ?? undefined };
      // The track that played first has been parsed, which is more exact than what the playlist states.
      return toTrack('audio', listed, (active && first?.config) || stated);
    });
    const own = info.tracks.filter(({ type }) => type !== 'audio' || !audio.length);
    return { ...info, container, tracks: [...own, ...audio, ...this.text.map((text) => toTrack('subtitle', text))] };
  }
}
