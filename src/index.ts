import { setPlatform } from '@anyvideo/core';
import { defineElements } from './elements';
import { platform } from './platform';

export {
  AnyMediaElement,
  AudioTrack,
  AudioTrackList,
  MediaError,
  TextTrack,
  TextTrackCueList,
  TextTrackList,
  TimeRanges,
  TrackEvent,
  VideoPlaybackQuality,
  VideoTrack,
  VideoTrackList,
} from '@anyvideo/core';
export * from './decode';
export type { ControlStrings, MediaExtras, MediaReport, TrackReport } from './elements';
export { AnyAudioElement, AnyVideoElement } from './elements';
export type * from './jsx';
export { installMediaSource, MediaSource, SourceBuffer, SourceBufferList } from './media-source';

setPlatform(platform);
defineElements();
