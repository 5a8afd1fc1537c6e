// https://html.spec.whatwg.org/#media-element-load-algorithm
import type { MediaState } from '../element/media-state';
import { HAVE_NOTHING, NETWORK_EMPTY, NETWORK_IDLE, NETWORK_LOADING } from '../element/states';
import { releaseResource } from './fetch-resource';
import { rejectPlayPromises, takePlayPromises } from './play-promises';
import { selectResource } from './select-resource';

export function load(media: MediaState): void {
  media.children.flush();

  // Steps 3-5. Step 2, aborting the running resource selection, happens when `selectResource` starts the next one.
  media.tasks.cancel();

  // Step 6.
  if (media.networkState === NETWORK_LOADING || media.networkState === NETWORK_IDLE) media.queueEvent('abort');

  // Step 7.
  if (media.networkState !== NETWORK_EMPTY) {
    media.queueEvent('emptied');
    if (media.position !== 0) media.queueEvent('timeupdate');
    // Not in the spec, but every browser resets the size with the resource, and fires no `resize` for it.
    media.videoWidth = media.videoHeight = 0;
    media.readyState = HAVE_NOTHING;
    media.paused = true;
    rejectPlayPromises(takePlayPromises(media), 'AbortError', 'play() was interrupted by a new load.');
    media.seekTarget = media.officialPosition = null;
    media.duration = Number.NaN;
  }

  // Step 8.
  if (media.playbackRate !== media.defaultPlaybackRate) {
    media.playbackRate = media.defaultPlaybackRate;
    media.queueEvent('ratechange');
  }

  // Step 9.
  media.error = null;
  media.canAutoplay = true;
  media.minimumPreload = media.paused ? 'none' : 'auto';

  // Step 10, and then the rest of step 7. The old player is released last, because that notifies the view's watchers,
  // which must not see a half-reset element.
  selectResource(media);
  releaseResource(media);
}
