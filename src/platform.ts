import type { Platform } from '@anyvideo/core';
import { attachFeatures } from '@anyvideo/player';
import { attachSubtitles, readTextTrack } from '@anyvideo/subtitles';
import { canPlayType } from '@anyvideo/wasm-decoder';
import { createPlayer } from './choose-player';

export const platform: Platform = {
  canPlayType,
  createPlayer,
  readTextTrack,
  attach(view) {
    attachSubtitles(view);
    attachFeatures(view);
  },
};
