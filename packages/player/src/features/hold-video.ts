import type { MediaPlayer } from '../media-player';

const holds = new WeakMap<MediaPlayer, number>();

/** Keeps the player drawing, at full size and even unseen, until the returned function is first called. */
export function holdVideo(player: MediaPlayer): () => void {
  const change = (by: number) => {
    const count = (holds.get(player) ?? 0) + by;
    holds.set(player, count);
    if (count === (by > 0 ? 1 : 0)) player.keepVideoRunning(by > 0);
  };
  let held = true;
  change(1);
  return () => {
    if (held) change(-1);
    held = false;
  };
}
