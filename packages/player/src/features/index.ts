import type { ElementView } from '@anyvideo/core';
import { attachAudioService } from './audio-service';
import { attachControls } from './controls';
import { attachCoverArt } from './cover-art';
import { attachMediaSession } from './media-session';
import { attachReactEvents } from './react-events';

/** Runs in the element's constructor, so it only listens. */
export function attachFeatures(view: ElementView): void {
  attachAudioService(view);
  attachControls(view);
  attachCoverArt(view);
  attachMediaSession(view);
  attachReactEvents(view);
}
