// https://html.spec.whatwg.org/#show-poster-flag
import type { MediaState } from '../element/media-state';
import { timeMarchesOn } from './time-marches-on';

export function setShowPoster(media: MediaState, show: boolean): void {
  media.showPoster = show;
  media.presentation.update();
}

/** Called as playback begins, when the poster gives way to the video and its cues. */
export function leavePoster(media: MediaState): void {
  if (!media.showPoster) return;
  setShowPoster(media, false);
  timeMarchesOn(media);
}
