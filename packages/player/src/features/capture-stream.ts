import type { ElementView } from '@anyvideo/core';
import type { MediaPlayer } from '../media-player';
import { capturePicture, ownTracks, type PictureTrack } from './picture-stream';
import { followLoadedPlayer } from './player-of';
import { soundStream } from './sound-route';

function captureSound(player: MediaPlayer): MediaStreamTrack[] {
  // Web Audio hears a native element only after its volume.
  if (player.picture instanceof HTMLVideoElement && 'captureStream' in player.picture)
    return ownTracks(player, 'audio');
  return soundStream(player.audioOutput('before-volume')).getTracks();
}

/** https://w3c.github.io/mediacapture-fromelement/#dom-htmlmediaelement-capturestream */
export function captureStream(view: ElementView): MediaStream {
  const element: Partial<HTMLVideoElement & { audioTracks: { length: number } }> & EventTarget = view.element;
  const stream = new MediaStream();
  let picture: PictureTrack | undefined;
  let tracks: MediaStreamTrack[] = [];
  // Changes that a script makes to a stream fire no events by themselves.
  const announce = (type: string, track: MediaStreamTrack) =>
    setTimeout(() => stream.dispatchEvent(new MediaStreamTrackEvent(type, { track })));

  followLoadedPlayer(view, (player) => {
    picture?.stop();
    for (const track of tracks) {
      track.stop();
      stream.removeTrack(track);
      setTimeout(() => track.dispatchEvent(new Event('ended')));
      announce('removetrack', track);
    }
    picture = player && element.videoWidth ? capturePicture(player) : undefined;
    tracks = player && element.audioTracks?.length ? captureSound(player) : [];
    if (picture) tracks.push(picture.track);
    for (const track of tracks) {
      stream.addTrack(track);
      announce('addtrack', track);
    }
  });
  // No event tells that the page has stopped the track, and until we know, it keeps the video running.
  element.addEventListener('timeupdate', () => picture?.track.readyState === 'ended' && picture.stop());
  return stream;
}
