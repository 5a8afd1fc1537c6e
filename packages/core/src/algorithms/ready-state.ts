// https://html.spec.whatwg.org/#ready-states
import { isAllowedToPlay } from '../element/autoplay-policy';
import { stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState, Resource } from '../element/media-state';
import { HAVE_CURRENT_DATA, HAVE_ENOUGH_DATA, HAVE_FUTURE_DATA, HAVE_METADATA, HAVE_NOTHING } from '../element/states';
import type { Readiness } from '../player';
import { unpause } from './play';
import { notifyAboutPlaying } from './play-promises';
import { leavePoster } from './show-poster';

export function changeReadiness(media: MediaState, resource: Resource, readiness: Readiness): void {
  resource.readiness = HAVE_METADATA + ['metadata', 'current', 'future', 'enough'].indexOf(readiness);
  updateReadyState(media);
}

/** Playback does not start before the enabled text tracks have loaded or failed. */
export function waitsForTextTracks(media: MediaState): boolean {
  return !media.resource?.hasBeenPlayable && media.textTracks.pending;
}

export function updateReadyState(media: MediaState): void {
  const { resource, readyState: previous, potentiallyPlaying } = media;
  if (!resource || media.error || previous === HAVE_NOTHING) return;
  const most = resource.isWrapping ? HAVE_METADATA : waitsForTextTracks(media) ? HAVE_CURRENT_DATA : HAVE_ENOUGH_DATA;
  const next = Math.min(resource.readiness, most);
  if (next === previous) return;
  media.readyState = next;

  if (next >= HAVE_CURRENT_DATA && !resource.hasLoadedData) {
    resource.hasLoadedData = true;
    media.queueEvent('loadeddata');
    stopDelayingLoadEvent(media);
  }

  if (potentiallyPlaying && next < HAVE_FUTURE_DATA && media.position < media.duration) {
    // A seek has its own `timeupdate`, once it is done.
    if (media.seekTarget === null) media.queueEvent('timeupdate');
    media.queueEvent('waiting');
  }

  if (previous < HAVE_FUTURE_DATA && next >= HAVE_FUTURE_DATA) {
    resource.hasBeenPlayable = true;
    media.queueEvent('canplay');
    if (!media.paused) {
      // Departure: after a play() that came before the source, the spec would leave the poster up and the cues off.
      leavePoster(media);
      notifyAboutPlaying(media);
    }
  }

  if (next === HAVE_ENOUGH_DATA) {
    media.queueEvent('canplaythrough');
    if (media.canAutoplay && media.paused && media.element.autoplay && isAllowedToPlay(media)) {
      media.canAutoplay = false;
      unpause(media);
    }
  }
}
