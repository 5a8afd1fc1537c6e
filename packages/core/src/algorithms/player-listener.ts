import type { MediaState, Resource } from '../element/media-state';
import type { Player, PlayerListener } from '../player';
import { drivePlayer } from './drive-player';
import { failResource } from './fail';
import { addTracks, changeDuration, receiveMetadata, resize } from './metadata';
import { reachEnd, wrapAround } from './reach-end';
import { changeReadiness } from './ready-state';
import { finishSeek } from './seek';

/** Routes a player's reports to the algorithms, for as long as it is the element's player and has not failed. */
export function listenerFor(weak: WeakRef<MediaState>, attempt: { player?: Player }): PlayerListener {
  const route =
    <Args extends unknown[]>(steps: (media: MediaState, resource: Resource, ...args: Args) => void) =>
    (...args: Args) => {
      const media = weak.deref();
      if (!media?.resource || media.resource.player !== attempt.player || media.error) return;
      steps(media, media.resource, ...args);
      drivePlayer(media);
    };
  return {
    metadata: route(receiveMetadata),
    tracksAdded: route(addTracks),
    durationChanged: route(changeDuration),
    resized: route((media, _, width, height) => resize(media, width, height)),
    network: route((_, resource, state) => resource.network.report(state)),
    readiness: route(changeReadiness),
    seeked: route(finishSeek),
    ended: route(reachEnd),
    wrapped: route(wrapAround),
    cues: route((media, _, trackId, cues) => media.textTracks.addResourceCues(trackId, cues)),
    failed: route(failResource),
    framePresented(frame) {
      const media = weak.deref();
      if (media?.resource?.player === attempt.player) media?.frameCallbacks.presented(frame);
    },
  };
}
