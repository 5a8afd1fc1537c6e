import library from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { MediaPlayer } from '../media-player';
import { AdaptivePlayer } from './adaptive-player';
import type { AdaptiveHost } from './host';
import type { ShakaScript } from './shaka-scope';

export const createPlayer = (host: AdaptiveHost): MediaPlayer =>
  new AdaptivePlayer(host, 'dash', library as unknown as ShakaScript);
