// https://html.spec.whatwg.org/#show-poster-flag
import type { MediaState } from '../element/media-state';

export function setShowPoster(media: MediaState, show: boolean): void {
  media.showPoster = show;
  media.presentation.update();
}
