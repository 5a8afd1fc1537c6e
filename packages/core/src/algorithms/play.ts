// https://html.spec.whatwg.org/#dom-media-play
import { isAllowedToPlay } from '../element/autoplay-policy';
import type { MediaState } from '../element/media-state';
import { HAVE_FUTURE_DATA, NETWORK_EMPTY } from '../element/states';
import { drivePlayer } from './drive-player';
import { notifyAboutPlaying, queueResolution } from './play-promises';
import { announceEnd } from './reach-end';
import { seek } from './seek';
import { selectResource } from './select-resource';
import { leavePoster } from './show-poster';

const refuse = (name: string, message: string) => Promise.reject(new DOMException(message, name));

export function play(media: MediaState): Promise<void> {
  // Step 1.
  if (!isAllowedToPlay(media))
    return refuse('NotAllowedError', 'The browser allows sound only after the user has interacted with the page.');

  // Step 2. Departure: the spec rejects only for an unsupported source. We reject for every error, since playback
  // cannot continue after any of them.
  if (media.error) return refuse('NotSupportedError', media.error.message);

  // Steps 3-5.
  const promise = new Promise<void>((resolve, reject) => media.playPromises.push({ resolve, reject }));
  playInternally(media);
  return promise;
}

/** https://html.spec.whatwg.org/#internal-play-steps */
function playInternally(media: MediaState): void {
  media.children.flush();

  // Step 1.
  if (media.networkState === NETWORK_EMPTY) selectResource(media);

  // Step 2. Departure: also when `loop` was set after the end, where by the spec playback has not "ended".
  const staysAtEnd = media.resource?.atEnd && !media.isBackwards && !seek(media, 0);

  // Steps 3-5.
  if (media.paused) unpause(media);
  else if (media.readyState >= HAVE_FUTURE_DATA) queueResolution(media, []);
  media.canAutoplay = false;

  // Departure: a resource that cannot seek back to its start ends again. The spec would leave it unpaused with nothing
  // to play.
  if (staysAtEnd) announceEnd(media);
  drivePlayer(media);
}

/** The steps that play() and autoplay have in common. */
export function unpause(media: MediaState): void {
  media.paused = false;
  media.minimumPreload = 'auto';
  leavePoster(media);
  media.queueEvent('play');
  if (media.readyState < HAVE_FUTURE_DATA) media.queueEvent('waiting');
  else notifyAboutPlaying(media);
}
