import type { ElementView } from '@anyvideo/core';
import { claimPlaybackSession } from '@anyvideo/runtime';
import { hasSound, isPlaying, watchPlayback } from './playback-watch';

/** Has the system treat the element's sound as media while it is heard. A muted one leaves the user's music playing. */
export function attachAudioSession({ element }: ElementView): void {
  let release: (() => void) | undefined;
  watchPlayback(element, () => {
    if (isPlaying(element) && hasSound(element)) release ??= claimPlaybackSession();
    else {
      release?.();
      release = undefined;
    }
  });
}
