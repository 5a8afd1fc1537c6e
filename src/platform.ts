import type { Platform } from '@anyvideo/core';
import { canPlayType } from '@anyvideo/wasm-decoder';
import { attachFeatures } from './features';
import { createFilePlayer } from './players/file-player';
import { attachSubtitles, readTextTrack } from './subtitles';

export const platform: Platform = {
  canPlayType,
  createPlayer: createFilePlayer,
  readTextTrack,
  attach(view) {
    attachSubtitles(view);
    attachFeatures(view);
  },
};
