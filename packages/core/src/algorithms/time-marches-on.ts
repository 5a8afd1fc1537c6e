// https://html.spec.whatwg.org/#time-marches-on
import type { MediaState } from '../element/media-state';
import { HAVE_NOTHING } from '../element/states';
import { fire } from '../element/task-queue';
import { compareCues, type TextTrackState } from '../tracks/text-track-state';
import { pauseInternally } from './pause';
import { groupOf } from './select-text-tracks';

interface CueEvent {
  type: 'enter' | 'exit';
  time: number;
  cue: VTTCue;
  trackIndex: number;
}

/** Steps 1-4 and 10-12 for one track: updates its active cues, and returns the events for the difference. */
function advance(track: TextTrackState, trackIndex: number, lastTime: number | null, now: number) {
  const events: CueEvent[] = [];
  const enter = (cue: VTTCue) => events.push({ type: 'enter', time: cue.startTime, cue, trackIndex });
  const exit = (cue: VTTCue) =>
    events.push({ type: 'exit', time: Math.max(cue.startTime, cue.endTime), cue, trackIndex });
  const current = new Set<VTTCue>();
  let nextBoundary = Number.POSITIVE_INFINITY;
  let previousBoundary = 0;

  for (const cue of track.sortedCues) {
    const { startTime, endTime } = cue;
    if (startTime > now) {
      nextBoundary = Math.min(nextBoundary, startTime);
      break;
    }
    previousBoundary = Math.max(previousBoundary, endTime > now ? startTime : endTime);
    const wasActive = track.active.has(cue);
    // The interval is half open, so that a cue of zero length is counted by exactly one run of this algorithm.
    const isMissed = lastTime !== null && startTime >= lastTime && startTime < now && !track.introduced.has(cue);
    if (endTime > now) {
      current.add(cue);
      nextBoundary = Math.min(nextBoundary, endTime);
      if (!wasActive) enter(cue);
    } else if (isMissed && !wasActive) {
      enter(cue);
      exit(cue);
    }
  }
  for (const cue of track.active) if (!current.has(cue)) exit(cue);

  // Steps 5 and 17.
  track.introduced.clear();
  track.active = current;
  return { events, nextBoundary, previousBoundary };
}

export function timeMarchesOn(media: MediaState): void {
  const { textTracks, position } = media;
  if (media.showPoster || media.readyState === HAVE_NOTHING || media.seekTarget !== null) return;
  const { lastTime } = textTracks;
  const tracks = textTracks.all.filter(({ mode }) => mode !== 'disabled');
  // Departure: the spec has no delay for subtitles.
  const results = tracks.map((track, index) => {
    const delay = groupOf(track) === 'subtitles' ? textTracks.delay : 0;
    const before = lastTime === null ? null : lastTime - delay;
    const { events, nextBoundary, previousBoundary } = advance(track, index, before, position - delay);
    return { events, nextBoundary: nextBoundary + delay, previousBoundary: previousBoundary + delay };
  });
  textTracks.lastTime = position;
  textTracks.nextBoundary = Math.min(...results.map(({ nextBoundary }) => nextBoundary));
  textTracks.previousBoundary = Math.max(0, ...results.map(({ previousBoundary }) => previousBoundary));

  // Step 7.
  const events = results.flatMap((result) => result.events);
  if (!events.length) return;

  // Step 8. `pauseOnExit` applies when playback leaves a cue, and not when a seek does.
  const hasPlayed = lastTime !== null && position > lastTime;
  if (hasPlayed && events.some(({ type, cue }) => type === 'exit' && cue.pauseOnExit)) pauseInternally(media);

  // Steps 13-14. The sort is stable, which keeps a cue's `enter` before its `exit`.
  events.sort((a, b) => a.time - b.time || a.trackIndex - b.trackIndex || compareCues(a.cue, b.cue));
  for (const { cue, type } of events) media.tasks.queue(() => fire(cue, type));

  // Steps 15-16.
  for (const { track, element } of tracks.filter((_, index) => results[index]?.events.length)) {
    media.tasks.queue(() => {
      fire(track, 'cuechange');
      if (element) fire(element, 'cuechange');
    });
  }

  // Step 18.
  media.notify({ type: 'cues' });
}
