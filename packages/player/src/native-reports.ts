import type { PlayerListener, Ranges } from '@anyvideo/core';

const READINESS = ['metadata', 'metadata', 'current', 'future', 'enough'] as const;
const READINESS_EVENTS = ['loadeddata', 'canplay', 'canplaythrough', 'playing', 'waiting', 'seeking', 'timeupdate'];

export const toRanges = (ranges: TimeRanges): Ranges =>
  Array.from({ length: ranges.length }, (_, index) => [ranges.start(index), ranges.end(index)]);

const trackIf = (exists: boolean, id: string) =>
  exists ? [{ id, kind: 'main', label: '', language: '', isDefault: true }] : [];

/** Chromium does not say whether a file has sound, so there every file is taken to. */
function hasAudio(media: HTMLVideoElement & { mozHasAudio?: boolean; audioTracks?: { length: number } }): boolean {
  if (media.srcObject && 'getAudioTracks' in media.srcObject) return media.srcObject.getAudioTracks().length > 0;
  return media.mozHasAudio ?? media.audioTracks?.length !== 0;
}

/** Turns a native element's events into a player's reports, until `lifetime` is aborted, as a failure also does. */
export function reportTo(listener: PlayerListener, media: HTMLVideoElement, lifetime: AbortController): void {
  const { signal } = lifetime;
  let hasMetadata = false;
  const on = (type: string, report: () => void) => media.addEventListener(type, report, { signal });
  const onceLoaded = (type: string, report: () => void) => on(type, () => hasMetadata && report());
  const reportReadiness = () => listener.readiness(READINESS[media.seeking ? 0 : media.readyState] ?? 'enough');

  const watchFrames = () =>
    media.requestVideoFrameCallback?.((_now, frame) => {
      if (signal.aborted) return;
      watchFrames();
      listener.framePresented(frame);
    });

  on('progress', () => listener.network('loading'));
  on('stalled', () => listener.network('waiting'));
  on('suspend', () =>
    listener.network((toRanges(media.buffered).at(-1)?.[1] ?? 0) >= media.duration ? 'complete' : 'idle'),
  );
  on('error', () => {
    const { code, message } = media.error ?? {};
    const kind = code === 2 ? 'network' : code === 3 ? 'decode' : 'unsupported';
    lifetime.abort();
    listener.failed({ kind, message: `The browser could not play the media${message ? `: ${message}` : '.'}` });
  });
  on('loadedmetadata', () => {
    hasMetadata = true;
    const { duration, videoWidth, videoHeight } = media;
    const tracks = { videoTracks: trackIf(videoWidth > 0, 'video'), audioTracks: trackIf(hasAudio(media), 'audio') };
    listener.metadata({ duration, videoWidth, videoHeight, ...tracks, textTracks: [] });
    watchFrames();
  });
  onceLoaded('durationchange', () => listener.durationChanged(media.duration));
  onceLoaded('resize', () => listener.resized(media.videoWidth, media.videoHeight));
  for (const type of READINESS_EVENTS) onceLoaded(type, reportReadiness);
  onceLoaded('seeked', () => {
    if (media.seeking) return;
    reportReadiness();
    listener.seeked();
    if (media.ended && !signal.aborted) listener.ended();
  });
  onceLoaded('ended', () => media.ended && listener.ended());
}
