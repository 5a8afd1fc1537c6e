import { create } from './page';

export type Verdict = 'refused' | 'no-picture' | 'no-sound' | 'plays';

/** Each browser has its own way to tell whether a video has sound. */
type Probe = HTMLVideoElement & {
  mozHasAudio?: boolean;
  audioTracks?: ArrayLike<unknown>;
  captureStream?(): MediaStream;
};

function hasSound(video: Probe): boolean {
  try {
    return video.mozHasAudio ?? (video.audioTracks ?? video.captureStream?.().getAudioTracks())?.length !== 0;
  } catch {
    // A cross-origin file cannot be captured, which proves nothing against it.
    return true;
  }
}

/** Tries a file, known to be readable and to have these kinds of track, in the browser's own element. */
export async function tryNatively(url: string, has: { video: boolean; audio: boolean }): Promise<Verdict> {
  const video = create('video', { muted: true, preload: 'auto', src: url });
  await new Promise((resolve) => {
    video.onloadeddata = video.onerror = resolve;
  });
  try {
    if (video.error) return 'refused';
    if (has.video && !video.videoWidth) return 'no-picture';
    return has.audio && !hasSound(video) ? 'no-sound' : 'plays';
  } finally {
    video.removeAttribute('src');
    video.load();
  }
}
