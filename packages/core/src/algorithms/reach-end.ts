// https://html.spec.whatwg.org/#reaches-the-end
import type { MediaState, Resource } from '../element/media-state';
import { fire } from '../element/task-queue';
import { drivePlayer } from './drive-player';
import { rejectPlayPromises, takePlayPromises } from './play-promises';
import { seek } from './seek';
import { timeMarchesOn } from './time-marches-on';

export function hasEnded(media: MediaState): boolean {
  return !!media.resource?.atEnd && !media.element.loop;
}

export function reachEnd(media: MediaState, resource: Resource): void {
  if (resource.atEnd || media.seekTarget !== null) return;
  resource.atEnd = true;
  media.officialPosition = null;
  timeMarchesOn(media);

  // Step 1. A looping resource that cannot seek back to its start, or whose duration is 0, ends instead.
  if (media.element.loop && media.duration > 0 && seek(media, 0)) return;
  announceEnd(media);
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
