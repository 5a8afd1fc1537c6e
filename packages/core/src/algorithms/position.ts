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

/** The `played` ranges: those recorded at earlier seeks, plus the stretch that has been played since the last one. */
export function playedRanges({ resource, position, seekTarget, isBackwards }: MediaState): Ranges {
  if (!resource) return [];
  const { played, playedFrom } = resource;
  const [start, end] = isBackwards ? [position, playedFrom] : [playedFrom, position];
  return seekTarget === null && end > start ? normalizeRanges([...played, [start, end]]) : played;
}
