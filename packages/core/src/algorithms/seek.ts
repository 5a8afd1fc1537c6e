// https://html.spec.whatwg.org/#dom-media-seek
import type { MediaState, Resource } from '../element/media-state';
import { HAVE_NOTHING } from '../element/states';
import type { Ranges } from '../player';
import { drivePlayer } from './drive-player';
import { playedRanges } from './position';
import { setShowPoster } from './show-poster';
import { timeMarchesOn } from './time-marches-on';

/** The seekable position nearest to `time`. If two are equally near, the one nearer to `current`. */
function nearestSeekable(seekable: Ranges, time: number, current: number): number | undefined {
  return seekable
    .map(([start, end]) => Math.min(Math.max(time, start), end))
    .sort((a, b) => Math.abs(a - time) - Math.abs(b - time) || Math.abs(a - current) - Math.abs(b - current))[0];
}

/** Returns whether a seek began. For a `wrap`, the player is at the target already. */
export function seek(media: MediaState, time: number, { fast = false, wrap = false } = {}): boolean {
  const { resource, position } = media;

  // Steps 1-2.
  setShowPoster(media, false);
  if (!resource || media.readyState === HAVE_NOTHING || media.error) return false;

  // Steps 6-8. They run at once, so that `currentTime` reads the clamped target, as in browsers.
  const target = nearestSeekable(resource.player.seekable, Math.min(time, media.duration), position);
  if (target === undefined) return false;

  // Steps 3-4: the player drops the seek that this one supersedes.
  resource.played = playedRanges(media);
  resource.playedFrom = media.seekTarget = target;
  resource.atEnd = false;
  if (target >= resource.fragmentEnd) resource.fragmentEnd = Number.POSITIVE_INFINITY;
  media.officialPosition = null;
  media.textTracks.lastTime = null;

  // Steps 9-11.
  media.queueEvent('seeking');
  resource.isWrapping = wrap;
  if (!wrap) resource.player.seek(target, { fast });
  drivePlayer(media);
  return true;
}

/** Steps 13-17. */
export function finishSeek(media: MediaState, resource: Resource): void {
  if (media.seekTarget === null) return;
  // After a fast seek the player's position is before the target, and if playback has resumed it may already be past
  // it.
  resource.playedFrom = Math.min(media.seekTarget, resource.player.currentTime);
  media.seekTarget = media.officialPosition = null;
  timeMarchesOn(media);
  media.queueEvent('timeupdate');
  media.queueEvent('seeked');
}
