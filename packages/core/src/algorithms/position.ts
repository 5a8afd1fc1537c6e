// https://html.spec.whatwg.org/#offsets-into-the-media-resource
import type { MediaState } from '../element/media-state';
import { HAVE_NOTHING } from '../element/states';
import { normalizeRanges } from '../interfaces/time-ranges';
import type { Ranges } from '../player';

export function currentTime(media: MediaState): number {
  if (media.readyState === HAVE_NOTHING) return media.defaultStartPosition;
  if (media.officialPosition === null) {
    media.officialPosition = media.position;
    queueMicrotask(() => {
      media.officialPosition = null;
    });
  }
  return media.officialPosition;
}

/** Between seeks the position moves only by playing, so the stretch since the last one is all that is missing. */
export function playedRanges({ resource, position, seekTarget }: MediaState): Ranges {
  if (!resource) return [];
  const { played, playedFrom } = resource;
  return seekTarget === null && position > playedFrom ? normalizeRanges([...played, [playedFrom, position]]) : played;
}
