// https://html.spec.whatwg.org/#dom-media-playbackrate
import type { MediaState } from '../element/media-state';
import { drivePlayer, updateRate } from './drive-player';
import { playedRanges } from './position';

export const isSupportedRate = (rate: number) => rate === 0 || (Math.abs(rate) >= 1 / 16 && Math.abs(rate) <= 16);

function refuse(message: string): never {
  throw new DOMException(message, 'NotSupportedError');
}

export function setRate(media: MediaState, name: 'playbackRate' | 'defaultPlaybackRate', rate: number): void {
  const { resource } = media;
  if (!isSupportedRate(rate)) refuse(`The rate must be 0, or from 1/16 to 16 either way, not ${rate}.`);
  if (rate === media[name]) return;
  if (name === 'playbackRate' && resource && media.readyState && rate < 0 !== media.isBackwards) {
    if (rate < 0 && !resource.player.canPlayBackwards) refuse('This source cannot play backwards.');
    resource.played = playedRanges(media);
    resource.playedFrom = media.position;
  }
  media[name] = rate;
  media.queueEvent('ratechange');
  updateRate(media);
  drivePlayer(media);
}
