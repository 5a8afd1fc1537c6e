import type { TrackDescription } from '@anyvideo/core';
import type { MediaInfo, VideoTrackInfo } from '@anyvideo/wasm-decoder';

/** The channel that nearly every programme with captions uses. It is listed at once, and others when they are heard. */
export const FIRST_CHANNEL = 'CC1';

export const captionedVideo = ({ tracks }: MediaInfo) =>
  tracks.find((track): track is VideoTrackInfo => track.type === 'video' && track.isDefault && !!track.hasCaptions);

export const describeChannel = (name: string): TrackDescription => ({
  id: name,
  kind: 'captions',
  label: name,
  language: '',
  isDefault: false,
});
