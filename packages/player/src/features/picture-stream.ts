import type { MediaPlayer } from '../media-player';
import { holdVideo } from './hold-video';

/** The tracks of one kind that the browser itself captures from the player's canvas or video. */
export function ownTracks(player: MediaPlayer, kind: 'audio' | 'video'): MediaStreamTrack[] {
  const picture: (HTMLElement & { captureStream?(): MediaStream }) | null = player.picture;
  const tracks = picture?.captureStream?.().getTracks() ?? [];
  for (const track of tracks) if (track.kind !== kind) track.stop();
  return tracks.filter((track) => track.kind === kind);
}

export interface PictureTrack {
  track: MediaStreamTrack;
  stop(): void;
}

/** A live track of what the player shows, starting with the current picture. */
export function capturePicture(player: MediaPlayer): PictureTrack | undefined {
  const { picture } = player;
  const [track] = ownTracks(player, 'video');
  if (!track) return undefined;
  const release = holdVideo(player);
  // A canvas gives a frame only when it is drawn on, which a paused player does not do.
  if (picture instanceof HTMLCanvasElement) picture.getContext('2d')?.drawImage(picture, 0, 0);
  return {
    track,
    stop() {
      track.stop();
      release();
    },
  };
}
