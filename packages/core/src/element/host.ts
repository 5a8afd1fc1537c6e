import type { Platform } from '../platform';

/** Until `setPlatform`, the elements work but can play nothing. */
export let platform: Platform = {
  canPlayType: () => '',
  createPlayer() {
    throw new Error('There is no player: call setPlatform() first.');
  },
};

export function setPlatform(host: Platform): void {
  platform = host;
}
