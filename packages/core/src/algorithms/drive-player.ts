// Brings the player in line with the element's state: how much it should preload, and whether it should play and loop.
// Every algorithm ends by calling `drivePlayer`, so none has to know which player commands its changes call for.
import { updatePin } from '../element/lifetime';
import type { MediaState, Resource } from '../element/media-state';
import type { Preload } from '../player';
import { schedulePlaybackTimer } from './playback-timer';
import { waitsForTextTracks } from './ready-state';

const PRELOADS: Preload[] = ['none', 'metadata', 'auto'];

function wantedPreload({ element, minimumPreload }: MediaState, { isLocal, preload }: Resource): Preload {
  if (element.autoplay) return 'auto';
  // Once fetching has begun, setting `preload` to "none" does not stop it. A local resource costs nothing to open.
  const floor = isLocal || (preload && preload !== 'none') ? 'metadata' : 'none';
  return PRELOADS.findLast((level) => [element.preload, minimumPreload, floor].includes(level)) ?? 'none';
}

export function drivePlayer(media: MediaState): void {
  const { resource } = media;
  if (resource && !media.error) {
    const preload = wantedPreload(media, resource);
    if (preload !== resource.preload) {
      const wasDeferred = resource.preload === 'none';
      resource.preload = preload;
      resource.player.setPreload(preload);
      if (preload === 'none') resource.network.report('idle');
      else if (wasDeferred) resource.network.report('waiting');
    }
    const { loop } = media.element;
    if (loop !== !!resource.loop) {
      resource.loop = loop;
      resource.player.setLoop?.(loop);
    }
    const playing = !media.paused && media.effectiveRate !== 0 && !waitsForTextTracks(media);
    if (playing && media.isBackwards) resource.atEnd = false;
    if (playing !== resource.playing) {
      resource.playing = playing;
      resource.player.setPlaying(playing);
    }
  }
  schedulePlaybackTimer(media);
  updatePin(media);
}

export function updateVolume(media: MediaState): void {
  media.resource?.player.setVolume(media.muted ? 0 : media.volume);
}

/** A player never sees the rate 0: it is paused instead. */
export function updateRate(media: MediaState): void {
  if (media.effectiveRate) media.resource?.player.setRate(media.playbackRate, media.preservesPitch);
}
