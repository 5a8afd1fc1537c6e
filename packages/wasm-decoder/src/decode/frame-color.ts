import { correctFrameColor } from '@anyvideo/runtime';
import { colorOf } from '../codecs/color-space';
import type { ColorInfo, VideoTrackInfo } from '../types';

/** Whether the browser was seen to mislabel a track's frames. */
const isMislabelled = new WeakMap<VideoTrackInfo, boolean>();

/**
 * The colour of one of a track's frames. A stream may change its colour on the way, as at an advert, and then only the
 * frames tell. So their tags are corrected only if they were at odds with the track's in the first frame of its size.
 */
export function frameColor({ colorSpace, visibleRect }: VideoFrame, track: VideoTrackInfo): ColorInfo {
  const reported = colorOf(colorSpace);
  if (!track.color || isMislabelled.get(track) === false) return reported;
  const corrected = correctFrameColor(reported, track.color);
  const { width = 0 } = track.config;
  if (!isMislabelled.has(track) && (!width || width === visibleRect?.width)) {
    const tags = ['matrix', 'primaries', 'transfer'] as const;
    isMislabelled.set(
      track,
      tags.some((tag) => corrected[tag] !== reported[tag]),
    );
  }
  return isMislabelled.get(track) ? corrected : reported;
}
