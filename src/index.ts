import { attachAll } from '@anyvideo/attach';
import { setPlatform } from '@anyvideo/core';
import { defineElements } from '@anyvideo/player';
import { platform } from './platform';

export type { AttachedAudioTrack, AttachOptions, MediaAttachment, Route, Routes } from '@anyvideo/attach';
export { attach, attachAll } from '@anyvideo/attach';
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
export { MediaSource, SourceBuffer, SourceBufferList } from '@anyvideo/media-source';
export type {
  ControlStrings,
  MediaExtras,
  MediaReport,
  PlaybackStats,
  TrackReport,
  TrackStats,
} from '@anyvideo/player';
export { AnyAudioElement, AnyVideoElement, installMediaSource } from '@anyvideo/player';
export * from './convert';
export type * from './jsx';

setPlatform(platform);
defineElements();
if (globalThis.document?.currentScript?.hasAttribute('data-attach')) attachAll();
