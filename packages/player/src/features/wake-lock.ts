import type { ElementView } from '@anyvideo/core';
import { keepScreenOn } from '@anyvideo/runtime';
import { hasSound, isPlaying, watchPlayback } from './playback-watch';

/** Silent video counts if this share of it is on screen, and it covers more than that share of the viewport. */
const SHOWN = 0.75;
const COVERED = 0.2;

/**
 * Keeps the screen on while video plays, which browsers do only for a `<video>`. As in Chromium's `VideoWakeLock`, the
 * video must be audible, or else large and in view, so that a muted thumbnail does not run down a phone's battery.
 */
export function attachWakeLock(view: ElementView): void {
  const element = view.element as HTMLVideoElement;
  let observer: IntersectionObserver | undefined;
  let isInView = false;
  let release: (() => void) | undefined;

  const update = () => {
    const showsVideo = isPlaying(element) && element.videoWidth > 0;
    const isLarge = () => element.offsetWidth * element.offsetHeight > COVERED * innerWidth * innerHeight;
    if (showsVideo && !observer) {
      observer = new IntersectionObserver(onIntersection, { threshold: SHOWN });
      observer.observe(element);
    } else if (!showsVideo) {
      observer?.disconnect();
      observer = undefined;
      isInView = false;
    }
    if (showsVideo && (hasSound(element) || (isInView && isLarge()))) release ??= keepScreenOn();
    else {
      release?.();
      release = undefined;
    }
  };
  const onIntersection = (entries: IntersectionObserverEntry[]) => {
    isInView = (entries.at(-1)?.intersectionRatio ?? 0) >= SHOWN;
    update();
  };
  watchPlayback(element, update);
  element.addEventListener('fullscreenchange', update);
}
