export { declaredFormat, diagnosedFormat, formatOfType, type PlaylistFormat } from './adaptive/playlist-format';
export { PlaylistPlayer } from './adaptive/playlist-player';
export {
  AnyAudioElement,
  AnyVideoElement,
  type ControlStrings,
  defineElements,
  type MediaExtras,
  type MediaReport,
  type PlaybackStats,
  type TrackReport,
  type TrackStats,
} from './elements';
export { attachFeatures } from './features';
export { createFilePlayer } from './file-player';
export { installMediaSource } from './install-media-source';
export type { MediaPlayer } from './media-player';
export { MediaSourcePlayer } from './media-source-player';
export { NativePlayer } from './native-player';
export { RelayPlayer } from './relay-player';
export { fetchTextTrack, requestOptionsOf } from './request-options';
