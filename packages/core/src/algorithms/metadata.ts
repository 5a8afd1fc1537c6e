// The steps for a known duration and size in https://html.spec.whatwg.org/#media-data-processing-steps-list
import type { MediaState, Resource } from '../element/media-state';
import { HAVE_METADATA } from '../element/states';
import type { PlayerMetadata, PlayerTracks } from '../player';
import { updateRate } from './drive-player';
import { parseMediaFragment } from './media-fragment';
import { seek } from './seek';
import { timeMarchesOn } from './time-marches-on';

export function receiveMetadata(media: MediaState, resource: Resource, metadata: PlayerMetadata): void {
  const fragment = parseMediaFragment(resource.url ?? '');
  addTracks(media, resource, metadata);

  // Steps 1-6.
  media.duration = metadata.duration;
  media.queueEvent('durationchange');
  resize(media, metadata.videoWidth, metadata.videoHeight);
  media.readyState = resource.readiness = HAVE_METADATA;
  media.queueEvent('loadedmetadata');

  // Only now is it known whether the player takes a negative rate.
  if (media.isBackwards) updateRate(media);

  // Steps 12-13 run before the initial seek, because a player seeks only the tracks that have been selected.
  media.mediaTracks.sendSelection();
  media.officialPosition = null;
  resource.playedFrom = resource.player.currentTime;

  // Steps 7-11.
  const start = media.defaultStartPosition > 0 ? media.defaultStartPosition : fragment.start;
  media.defaultStartPosition = 0;
  resource.fragmentEnd = fragment.end;
  if (start > 0) seek(media, start);
  timeMarchesOn(media);
}

/** https://html.spec.whatwg.org/#found-another-audio-track, and its like for video and text. */
export function addTracks(media: MediaState, resource: Resource, tracks: PlayerTracks): void {
  const names = parseMediaFragment(resource.url ?? '').tracks;
  media.mediaTracks.add(tracks, names);
  media.textTracks.addFromResource(tracks.textTracks, names);
  media.mediaTracks.queueSelection();
}

/** https://html.spec.whatwg.org/#durationChange */
export function changeDuration(media: MediaState, resource: Resource, duration: number): void {
  if (Object.is(duration, media.duration)) return;
  const { position } = media;
  if (duration > media.duration) resource.atEnd = false;
  media.duration = duration;
  media.queueEvent('durationchange');
  if (position > duration) seek(media, duration);
}

/** https://html.spec.whatwg.org/#concept-video-intrinsic-width */
export function resize(media: MediaState, width: number, height: number): void {
  if (media.kind === 'audio' || (width === media.videoWidth && height === media.videoHeight)) return;
  media.videoWidth = width;
  media.videoHeight = height;
  media.presentation.update();
  media.queueEvent('resize');
}
