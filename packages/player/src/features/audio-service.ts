import type { ElementView } from '@anyvideo/core';
import { wakeAudioService } from '@anyvideo/renderer';

/** Starts the browser's audio process early. A page often sets a source and plays in one go, which is too late. */
export function attachAudioService(view: ElementView): void {
  view.watch(({ type }) => {
    if ((type === 'connection' || type === 'player') && !view.element.muted) wakeAudioService();
  });
}
