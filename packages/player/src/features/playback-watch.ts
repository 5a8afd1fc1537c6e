export const isPlaying = (element: HTMLMediaElement): boolean => !element.paused && !element.error;

/** Whether the element would be heard if it played. Before its metadata, it is taken to have sound. */
export const hasSound = (element: HTMLMediaElement & { audioTracks?: { length: number } }): boolean =>
  !element.muted && element.volume > 0 && (!element.readyState || !!element.audioTracks?.length);

/** Calls back whenever `isPlaying`, `hasSound` or the size of the video may have changed. */
export function watchPlayback(element: HTMLMediaElement, onChange: () => void): void {
  for (const type of ['play', 'pause', 'emptied', 'error', 'loadedmetadata', 'resize', 'volumechange'])
    element.addEventListener(type, onChange);
}
