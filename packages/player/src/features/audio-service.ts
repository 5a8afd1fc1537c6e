import type { ElementView } from '@anyvideo/core';
import { wakeAudioService } from '@anyvideo/renderer';

/** A page often sets a source and plays it in one go, so the source is too late a sign that sound is coming. */
export function attachAudioService(view: ElementView): void {
  view.watch(({ type }) => {
    if ((type === 'connection' || type === 'player') && !view.element.muted) wakeAudioService();
  });
}
