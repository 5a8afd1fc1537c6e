// While the position moves, wakes the element for the next `timeupdate`, cue boundary or end of a media fragment,
// and for the start of the media when playing backwards.
import type { MediaState } from '../element/media-state';
import { pauseInternally } from './pause';
import { timeMarchesOn } from './time-marches-on';

const TIME_UPDATE_INTERVAL = 250;
/** A player's clock may move in steps; asking more often than this gains nothing. */
const SHORTEST_WAIT = 4;

/** On reaching the earliest position backwards, the element neither pauses, ends nor loops. */
function reachStart(media: MediaState): void {
  timeMarchesOn(media);
  media.queueEvent('timeupdate');
}

export function schedulePlaybackTimer(media: MediaState): void {
  const { resource, effectiveRate, isBackwards, textTracks } = media;
  const wasRunning = media.playbackTimer !== undefined;
  clearTimeout(media.playbackTimer);
  media.playbackTimer = undefined;
  if (!resource || media.seekTarget !== null || effectiveRate === 0) return;
  if (!media.potentiallyPlaying) {
    if (wasRunning && isBackwards && media.isAtLimit) reachStart(media);
    return;
  }

  const now = performance.now();
  if (!wasRunning) media.lastTimeUpdate = now;
  const boundary = isBackwards ? textTracks.previousBoundary : Math.min(textTracks.nextBoundary, resource.fragmentEnd);
  const untilBoundary = ((boundary - media.position) * 1000) / effectiveRate;
  const wait = Math.min(media.lastTimeUpdate + TIME_UPDATE_INTERVAL - now, Math.max(untilBoundary, SHORTEST_WAIT));

  media.playbackTimer = setTimeout(() => {
    timeMarchesOn(media);
    // Step 6 of "time marches on". Departure: it runs last, so that when the timer is late, the events of the cues that
    // were passed come before the `timeupdate` for the new position.
    // The comparison has some slack, because timers round down to whole milliseconds.
    if (!media.paused && performance.now() - media.lastTimeUpdate >= TIME_UPDATE_INTERVAL - SHORTEST_WAIT) {
      media.lastTimeUpdate = performance.now();
      media.queueEvent('timeupdate');
    }
    if (media.position >= resource.fragmentEnd) {
      resource.fragmentEnd = Number.POSITIVE_INFINITY;
      pauseInternally(media);
    }
    schedulePlaybackTimer(media);
  }, wait);
}
