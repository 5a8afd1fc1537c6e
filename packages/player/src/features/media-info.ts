import type { ElementView } from '@anyvideo/core';
import type { TrackInfo } from '@anyvideo/wasm-decoder';
import type { DecoderName } from '../media-player';
import { playerOf } from './player-of';

export interface TrackReport {
  /** As in `audioTracks`, `videoTracks` and `textTracks`. */
  id: string;
  type: TrackInfo['type'];
  /** FFmpeg's name; '' where the browser reads the file. */
  codec: string;
  label: string;
  language: string;
  /** Null for a track that is not being decoded, and for subtitles. */
  decoder: DecoderName | null;
  width?: number;
  height?: number;
  frameRate?: number;
  sampleRate?: number;
  channels?: number;
}

export interface MediaReport {
  /** FFmpeg's name; '' where the browser reads the file. */
  container: string;
  tags: Record<string, string>;
  tracks: TrackReport[];
}

type Listed = ArrayLike<Pick<TrackReport, 'id' | 'label' | 'language'>>;

export function mediaReport(view: ElementView): MediaReport | null {
  const player = playerOf(view);
  if (!player || !view.element.readyState) return null;
  const { info, decoders } = player;
  const report = ({ id, label, language }: TrackInfo | Listed[number], type: TrackInfo['type'], codec = '') => ({
    id: String(id),
    type,
    codec,
    label,
    language,
    decoder: decoders[id] ?? null,
  });
  if (!info) {
    const lists = view.element as Partial<Record<'videoTracks' | 'audioTracks', Listed>>;
    const tracks = (['video', 'audio'] as const).flatMap((type) =>
      Array.from(lists[`${type}Tracks`] ?? [], (track) => report(track, type)),
    );
    return { container: '', tags: {}, tracks };
  }
  const tracks = info.tracks.map((track) => ({
    ...report(track, track.type, track.config.codec),
    ...(track.type === 'video' && {
      width: track.displayWidth,
      height: track.displayHeight,
      frameRate: track.frameRate,
    }),
    ...(track.type === 'audio' && { sampleRate: track.config.sampleRate, channels: track.config.channels }),
  }));
  return { container: info.container, tags: { ...info.tags }, tracks };
}
