import type { ElementView } from '@anyvideo/core';
import { holdVideo } from './hold-video';
import { playerOf } from './player-of';

/** Longer than the gap between the calls of a page that draws the video itself. */
const HOLD_MS = 2000;

export async function snapshot(view: ElementView): Promise<ImageBitmap | null> {
  const player = playerOf(view);
  if (!player) return null;
  // Such a page may keep the element out of sight, which would otherwise stop its video.
  setTimeout(holdVideo(player), HOLD_MS);
  return player.snapshot();
}
