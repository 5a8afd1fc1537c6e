import type { Context } from '../context';

/** Previews from a hidden native video, which opens the same URL when the first preview is wanted. */
export function nativePreviews(context: Context): (time: number) => Promise<ImageBitmap | null> {
  const { media } = context;
  let twin: HTMLVideoElement | undefined;
  const release = () => {
    twin?.removeAttribute('src');
    twin?.load();
    twin = undefined;
  };
  context.on(media, 'emptied', release);
  context.onDestroy(release);

  return async (time) => {
    if (!media.currentSrc || !(media as HTMLVideoElement).videoWidth) return null;
    twin ??= Object.assign(document.createElement('video'), {
      crossOrigin: media.crossOrigin,
      muted: true,
      preload: 'metadata',
      src: media.currentSrc,
    });
    const video = twin;
    const reached = (type: 'onloadedmetadata' | 'onseeked') =>
      new Promise((resolve) => {
        video[type] = video.onerror = video.onemptied = resolve;
      });
    // The URL of a MediaSource can be opened only once, so for such a source the hidden video fails and gives no
    // previews.
    if (!video.error && !video.readyState) await reached('onloadedmetadata');
    if (video.error || !video.readyState) return null;
    video.currentTime = time;
    await reached('onseeked');
    return createImageBitmap(video);
  };
}
