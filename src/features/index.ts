import type { ElementView } from '@anyvideo/core';
import { attachControls } from './controls';
import { attachCoverArt } from './cover-art';
import { attachMediaSession } from './media-session';

/** Runs in the element's constructor, so it only listens. */
export function attachFeatures(view: ElementView): void {
  attachControls(view);
  attachCoverArt(view);
  attachMediaSession(view);
}
