// https://html.spec.whatwg.org/#playing-the-media-resource, on garbage collection.
// A player lives as long as its workers do, so it reaches its element only weakly. The element is pinned while it has
// events to come; once idle it can be collected, and its player is destroyed.
import type { Player } from '../player';
import type { MediaState } from './media-state';
import { HAVE_ENOUGH_DATA, HAVE_FUTURE_DATA, NETWORK_LOADING } from './states';

const pinned = new Set<MediaState>();
const orphans = new FinalizationRegistry<Player>((player) => player.destroy());

function isBusy(media: MediaState): boolean {
  const { resource } = media;
  if (!resource || media.error) return false;
  if (!media.paused || media.seekTarget !== null || media.networkState === NETWORK_LOADING) return true;
  const goal = media.canAutoplay && media.element.autoplay ? HAVE_ENOUGH_DATA : HAVE_FUTURE_DATA;
  return resource.preload !== 'none' && !resource.atEnd && media.readyState < goal;
}

export function updatePin(media: MediaState): void {
  if (isBusy(media)) pinned.add(media);
  else pinned.delete(media);
}

export function destroyWith(media: MediaState, player: Player): void {
  orphans.register(media, player, player);
}

export function destroyNow(player: Player): void {
  orphans.unregister(player);
  player.destroy();
}
