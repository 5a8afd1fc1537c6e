import type { Platform } from '@anyvideo/core';
import { canPlayType } from '@anyvideo/wasm-decoder';
import { attachFeatures } from './features';
import { createPlayer } from './players/router';
import { attachSubtitles, readTextTrack } from './subtitles';

export const platform: Platform = {
  canPlayType,
  createPlayer,
  readTextTrack,
  attach(view) {
    attachSubtitles(view);
    attachFeatures(view);
  },
};
