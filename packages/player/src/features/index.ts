import type { ElementView } from '@anyvideo/core';
import { attachAudioService } from './audio-service';
import { attachAudioSession } from './audio-session';
import { attachControls } from './controls';
import { attachCoverArt } from './cover-art';
import { attachMediaSession } from './media-session';
import { attachReactEvents } from './react-events';
import { attachTrackPreferences } from './track-preferences';
import { attachWakeLock } from './wake-lock';

/** Runs in the element's constructor, so it only listens. */
export function attachFeatures(view: ElementView): void {
  attachAudioService(view);
  attachAudioSession(view);
  attachControls(view);
  attachCoverArt(view);
  attachMediaSession(view);
  attachTrackPreferences(view);
  attachReactEvents(view);
  attachWakeLock(view);
}
