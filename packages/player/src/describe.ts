// Translates the decoder package's media info and errors into the types of the Player interface.
import type { PlayerFailure, PlayerMetadata, TrackDescription } from '@anyvideo/core';
import { AnyVideoError, ERROR_KINDS, messageOf } from '@anyvideo/runtime';
import type { MediaInfo } from '@anyvideo/wasm-decoder';

export function toMetadata(info: MediaInfo, textTracks: TrackDescription[], withVideo: boolean): PlayerMetadata {
  const tracksOf = (type: string) =>
    info.tracks
      .filter((track) => track.type === type)
      .map(({ id, kind, label, language, isDefault }) => ({ id: String(id), kind, label, language, isDefault }));
  const videos = withVideo ? info.tracks.filter((track) => track.type === 'video') : [];
  const shown = videos.find(({ isDefault }) => isDefault);
  return {
    duration: info.duration,
    videoWidth: shown?.displayWidth ?? 0,
    videoHeight: shown?.displayHeight ?? 0,
    audioTracks: tracksOf('audio'),
    videoTracks: withVideo ? tracksOf('video') : [],
    textTracks,
  };
}

export const toFailure = (error: unknown): PlayerFailure => ({
  kind: error instanceof AnyVideoError ? ERROR_KINDS[error.code] : 'decode',
  message: messageOf(error),
});
