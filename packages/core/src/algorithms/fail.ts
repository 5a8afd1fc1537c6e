// The error cases of https://html.spec.whatwg.org/#media-data-processing-steps-list
// Each function finishes its teardown before any event handler runs, so a handler may start the next load at once.
import { stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState, Resource } from '../element/media-state';
import { HAVE_NOTHING, NETWORK_IDLE, NETWORK_NO_SOURCE } from '../element/states';
import { fire } from '../element/task-queue';
import { MediaError } from '../interfaces/media-error';
import type { PlayerFailure } from '../player';
import { INTERNAL } from '../webidl/interface';
import { releaseResource } from './fetch-resource';
import { queueRejection, rejectPlayPromises, takePlayPromises } from './play-promises';
import { setShowPoster } from './show-poster';

export function failResource(media: MediaState, resource: Resource, { kind, message }: PlayerFailure): void {
  if (media.readyState === HAVE_NOTHING) {
    const { generation } = media;
    releaseResource(media);
    if (generation === media.generation) resource.onUnusable(message);
    return;
  }
  resource.network.stop();
  const code = kind === 'network' ? MediaError.MEDIA_ERR_NETWORK : MediaError.MEDIA_ERR_DECODE;
  media.error = new MediaError(INTERNAL, code, message);
  media.networkState = NETWORK_IDLE;
  // Departure: the spec would leave a seek and the play promises waiting for data that cannot come.
  media.seekTarget = null;
  queueRejection(media, ['error'], 'NotSupportedError', message);
  stopDelayingLoadEvent(media);
}

/** https://html.spec.whatwg.org/#dedicated-media-source-failure-steps */
export function failSource(media: MediaState, message: string): void {
  media.tasks.queue(() => {
    media.error = new MediaError(INTERNAL, MediaError.MEDIA_ERR_SRC_NOT_SUPPORTED, message);
    media.networkState = NETWORK_NO_SOURCE;
    setShowPoster(media, true);
    // The promises are taken when the task runs, not when it is queued. Otherwise a play() in between would never
    // settle.
    const promises = takePlayPromises(media);
    stopDelayingLoadEvent(media);
    fire(media.element, 'error');
    rejectPlayPromises(promises, 'NotSupportedError', message);
  });
}
