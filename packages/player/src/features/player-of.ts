import type { ElementView } from '@anyvideo/core';
import type { MediaPlayer } from '../media-player';

/** Core knows only `Player`, but every player that this package gives it is a `MediaPlayer`. */
export const playerOf = (view: ElementView): MediaPlayer | null => view.player as MediaPlayer | null;

/** Calls `follow` now and at each change with the player, or with null while there is none that has metadata. */
export function followLoadedPlayer(view: ElementView, follow: (player: MediaPlayer | null) => void): void {
  let current: MediaPlayer | null | undefined;
  const check = () => {
    const player = view.element.readyState ? playerOf(view) : null;
    if (player === current) return;
    current = player;
    follow(player);
  };
  view.watch(({ type }) => type === 'player' && check());
  view.element.addEventListener('loadedmetadata', check);
  check();
}
