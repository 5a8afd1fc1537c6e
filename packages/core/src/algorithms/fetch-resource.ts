// https://html.spec.whatwg.org/#concept-media-load-resource. The player fetches; this connects it to the element.
import { platform } from '../element/host';
import { destroyNow, destroyWith } from '../element/lifetime';
import { stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState } from '../element/media-state';
import { HAVE_NOTHING } from '../element/states';
import type { Player, PlayerRequest } from '../player';
import { drivePlayer, updateRate, updateVolume } from './drive-player';
import { NetworkMonitor } from './network-monitor';
import { listenerFor } from './player-listener';

/**
 * Builds the request that the player keeps. This is a function of its own because a closure made in `fetchResource`
 * would share that function's scope, and so keep the element from being garbage collected.
 */
function requestFor(media: WeakRef<MediaState>, source: string | object): PlayerRequest {
  const { kind, presentation, element } = media.deref() as MediaState;
  const crossOrigin = element.crossOrigin as 'anonymous' | 'use-credentials' | null;
  return {
    source: typeof source === 'string' ? { url: source, crossOrigin } : { object: source },
    kind,
    surface: presentation.surface,
    // Read through the weak reference, so that a player may keep its request.
    get element() {
      return media.deref()?.element as HTMLElement;
    },
  };
}

export function fetchResource(media: MediaState, source: string | object, onUnusable: (message: string) => void): void {
  const weak = new WeakRef(media);
  const attempt: { player?: Player } = {};
  try {
    attempt.player = platform.createPlayer(requestFor(weak, source), listenerFor(weak, attempt));
  } catch (error) {
    onUnusable(error instanceof Error ? error.message : `${error}`);
    return;
  }
  destroyWith(media, attempt.player);
  const isLocal = typeof source !== 'string' || source.startsWith('blob:');
  if (isLocal) stopDelayingLoadEvent(media);
  media.resource = {
    player: attempt.player,
    network: new NetworkMonitor(media, { canStall: !isLocal }),
    isLocal,
    url: typeof source === 'string' ? source : null,
    onUnusable,
    playing: false,
    readiness: HAVE_NOTHING,
    hasLoadedData: false,
    hasBeenPlayable: false,
    atEnd: false,
    fragmentEnd: Number.POSITIVE_INFINITY,
    played: [],
    playedFrom: 0,
  };
  updateVolume(media);
  updateRate(media);
  drivePlayer(media);
  media.notify({ type: 'player' });
}

/** Stops the fetch, and forgets the resource's own tracks. */
export function releaseResource(media: MediaState): void {
  const { resource } = media;
  if (!resource) return;
  media.resource = null;
  resource.network.stop();
  destroyNow(resource.player);
  media.mediaTracks.forget();
  media.textTracks.forgetResource();
  media.frameCallbacks.reset();
  drivePlayer(media);
  media.notify({ type: 'player' });
}
