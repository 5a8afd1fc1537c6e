import type { Preload } from '@anyvideo/core';
import { retryPolicy } from '@anyvideo/runtime';
import type { PlaylistFormat } from './playlist-format';

/** Seconds to fetch ahead. With 'metadata' that is the one segment for the first picture. */
export const bufferingGoal = (preload: Preload): number => (preload === 'auto' ? 30 : 1);

/** Shaka Player's settings where they differ from its defaults. */
export function shakaConfig(format: PlaylistFormat, kind: 'audio' | 'video'): object {
  const { timeout, maxDelay } = retryPolicy();
  // The library takes 0 for no limit.
  const milliseconds = (seconds: number) => (seconds < Infinity ? seconds * 1000 : 0);
  // Downloads decides on each retry, and waits inside the try. A slow download may last as long as it yields bytes.
  const retryParameters = {
    maxAttempts: Infinity,
    baseDelay: 0,
    timeout: 0,
    connectionTimeout: milliseconds(timeout + maxDelay),
    stallTimeout: milliseconds(timeout),
  };
  return {
    manifest: {
      retryParameters,
      // HLS may have the sound in the video's segments, so there an audio element gets the smallest pictures instead.
      disableVideo: kind === 'audio' && format === 'dash',
      disableThumbnails: true,
      disableIFrames: true,
      // To look for captions that the playlist does not declare would cost three segments before the first picture.
      hls: { ignoreTextStreamFailures: true, disableClosedCaptionsDetection: true },
    },
    drm: { retryParameters },
    abr: { restrictions: { maxPixels: kind === 'audio' ? 1 : Infinity } },
    streaming: {
      retryParameters,
      failureCallback: (_error: unknown) => {},
      ignoreTextStreamFailures: true,
      // The library would take the codec with the lowest bit rate, whatever it costs to decode. See renditions.ts.
      dontChooseCodecs: true,
      // A seek to the very end lands this many seconds before it, in the last segment, which is then fetched.
      durationBackoff: 0.1,
      // These work around the browsers' decoders, by seeking and reloading. Ours recover by themselves.
      stallEnabled: false,
      allowMediaSourceRecoveries: false,
      // The library never asks again for a prefetched initialization segment that a seek has aborted.
      segmentPrefetchLimit: 0,
    },
    mediaSource: { useSourceElements: false, codecSwitchingStrategy: 'smooth' },
    // The element chooses the text track.
    accessibility: { handleForcedSubtitlesAutomatically: false },
  };
}
