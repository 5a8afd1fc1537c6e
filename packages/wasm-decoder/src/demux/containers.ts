// How containers differ, by FFmpeg's names for them.

/** Bare video with no timestamps at all: frames are counted. */
export const isUntimed = (container: string): boolean => ['h264', 'hevc', 'vvc', 'obu'].includes(container);

/** Timestamps may jump, and the file can be entered at any byte. */
export const isBroadcast = (container: string): boolean => ['mpegts', 'mpeg'].includes(container);

/** A seek lands on the key frame that was asked for, not merely somewhere near. */
export const seeksToKeyFrames = (container: string): boolean =>
  !isUntimed(container) && !isBroadcast(container) && container !== 'ogg';

/** An index leads straight to each packet of a track, so the other tracks need not be read to keep pace. */
export const readsTracksAlone = (container: string): boolean => ['mov', 'avi'].includes(container);

/** Video is stamped in decode order, whatever presentation times FFmpeg makes up for it. */
export const stampsDecodeOrder = (container: string): boolean => ['avi', 'asf'].includes(container);

/** Whether the start of a file is that of a fragmented MP4, and whether an index of the fragments follows. */
export function fragmentation(head: Uint8Array): 'none' | 'indexed' | 'unindexed' {
  const text = new TextDecoder('latin1').decode(head);
  if (!/^....(ftyp|styp|moov).*mvex.{4}(mehd|trex)/s.test(text)) return 'none';
  return text.includes('sidx') ? 'indexed' : 'unindexed';
}
