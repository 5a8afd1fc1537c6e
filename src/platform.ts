import type { Platform } from '@anyvideo/core';
import { attachFeatures, fetchTextTrack, formatOfType } from '@anyvideo/player';
import { attachSubtitles, readTextTrack } from '@anyvideo/subtitles';
import { canPlayType } from '@anyvideo/wasm-decoder';
import { createPlayer } from './choose-player';

export const platform: Platform = {
  // A playlist's codecs are judged as those of its segments.
  canPlayType: (type) => canPlayType(formatOfType(type) ? type.replace(/[^;]*/, 'video/mp4') : type),
  createPlayer,
  fetchTextTrack,
  readTextTrack,
  attach(view) {
    attachSubtitles(view);
    attachFeatures(view);
  },
};
