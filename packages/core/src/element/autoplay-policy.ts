// https://html.spec.whatwg.org/#allowed-to-play
import type { MediaState } from './media-state';
import { HAVE_NOTHING } from './states';

function browserAllowsSound(): boolean {
  const policy = (navigator as { getAutoplayPolicy?(type: string): string }).getAutoplayPolicy?.('mediaelement');
  if (policy) return policy === 'allowed';
  // Where getAutoplayPolicy() is missing, a native element is asked to play. If the browser refuses, it stays paused.
  const probe = document.createElement('audio');
  probe.play().catch(() => {});
  const allowed = !probe.paused;
  probe.pause();
  return allowed;
}

export function isAllowedToPlay(media: MediaState): boolean {
  const hasNoSound = media.readyState > HAVE_NOTHING && !media.mediaTracks.audio.length;
  if (media.muted || media.volume === 0 || hasNoSound) return true;
  media.maySound ||= browserAllowsSound();
  return media.maySound;
}
