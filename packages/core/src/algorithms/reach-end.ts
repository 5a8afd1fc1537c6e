// https://html.spec.whatwg.org/#reaches-the-end
import type { MediaState, Resource } from '../element/media-state';
import { fire } from '../element/task-queue';
import { drivePlayer } from './drive-player';
import { rejectPlayPromises, takePlayPromises } from './play-promises';
import { changeReadiness, updateReadyState } from './ready-state';
import { finishSeek, seek } from './seek';
import { timeMarchesOn } from './time-marches-on';

export function hasEnded(media: MediaState): boolean {
  return !!media.resource?.atEnd && !media.isBackwards && !media.element.loop;
}

export function reachEnd(media: MediaState, resource: Resource): void {
  if (resource.isWrapping) media.tasks.queue(() => reachEnd(media, resource));
  if (resource.atEnd || media.seekTarget !== null) return;
  resource.atEnd = true;
  media.officialPosition = null;
  timeMarchesOn(media);
  if (media.isBackwards) return;

  // Step 1. A looping resource that cannot seek back to its start, or whose duration is 0, ends instead.
  if (media.element.loop && media.duration > 0 && seek(media, 0)) return;
  announceEnd(media);
}

/**
 * Step 1, for a player that has gone on from the start by itself. Playback never stops, but the page sees what it does
 * of a browser's own loop: a seek, during which the ready state drops.
 */
export function wrapAround(media: MediaState, resource: Resource): void {
  resource.atEnd = true;
  media.officialPosition = null;
  timeMarchesOn(media);
  seek(media, 0, { wrap: true });
  updateReadyState(media);
  media.tasks.queue(() => {
    // A listener may have begun a seek of its own.
    if (!resource.isWrapping) return;
    resource.isWrapping = false;
    if (media.error) return;
    // Browsers fire `seeked` ahead of `canplay` and `playing`, so the ready state rises in two steps around it.
    const { readiness } = resource;
    changeReadiness(media, resource, 'current');
    finishSeek(media, resource);
    resource.readiness = readiness;
    updateReadyState(media);
    drivePlayer(media);
  });
}

/** Step 3, as a task for each event, so that a load() from one handler cancels the events after it. */
export function announceEnd(media: MediaState): void {
  media.queueEvent('timeupdate');
  media.tasks.queue(() => {
    if (!media.resource?.atEnd || media.paused) return;
    media.paused = true;
    const promises = takePlayPromises(media);
    drivePlayer(media);
    fire(media.element, 'pause');
    rejectPlayPromises(promises, 'AbortError', 'play() was interrupted by the end of the media.');
  });
  media.queueEvent('ended');
}
