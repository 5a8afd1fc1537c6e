// https://html.spec.whatwg.org/#dom-media-pause
import type { MediaState } from '../element/media-state';
import { NETWORK_EMPTY } from '../element/states';
import { drivePlayer } from './drive-player';
import { queueRejection } from './play-promises';
import { selectResource } from './select-resource';

export function pause(media: MediaState): void {
  media.children.flush();
  if (media.networkState === NETWORK_EMPTY) selectResource(media);
  pauseInternally(media);
}

/** https://html.spec.whatwg.org/#internal-pause-steps */
export function pauseInternally(media: MediaState): void {
  media.canAutoplay = false;
  if (!media.paused) {
    media.paused = true;
    queueRejection(media, ['timeupdate', 'pause'], 'AbortError', 'play() was interrupted by a pause.');
    // Step 2.4. Clearing the official position makes the next read take the current position, which during a seek is
    // the target.
    media.officialPosition = null;
  }
  drivePlayer(media);
}
