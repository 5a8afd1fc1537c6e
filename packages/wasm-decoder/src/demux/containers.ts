// How containers differ, by FFmpeg's names for them.

/** Bare video with no timestamps at all: frames are counted. */
export const isUntimed = (container: string): boolean =>
  ['h264', 'hevc', 'vvc', 'obu', 'mpegvideo'].includes(container);

/** Timestamps may jump, and the file can be entered at any byte. */
export const isBroadcast = (container: string): boolean => ['mpegts', 'mpeg'].includes(container);

/** A seek lands on the key frame that was asked for, not merely somewhere near. */
export const seeksToKeyFrames = (container: string): boolean =>
  !isUntimed(container) && !isBroadcast(container) && container !== 'ogg';

/** An index leads straight to each packet of a track, so the other tracks need not be read to keep pace. */
export const readsTracksAlone = (container: string): boolean => ['mov', 'avi'].includes(container);

/** Video is stamped in decode order, whatever presentation times FFmpeg makes up for it. */
export const stampsDecodeOrder = (container: string): boolean => ['avi', 'asf'].includes(container);

/** A program stream stamps only some pictures, and in these codecs the next packets do not tell the others' times. */
export const stampsSomePictures = (container: string, codec: string): boolean =>
  container === 'mpeg' && ['h264', 'hevc', 'vvc'].includes(codec);

/** Without an index of its own, FFmpeg lists the key frames as it reads, and can enter at any that is listed. */
export const indexesAsItReads = (container: string): boolean =>
  ['matroska', 'flv', 'ivf', 'aac', 'loas', 'ac3', 'eac3', 'dts', 'amr'].includes(container);

/** A seek first visits the end of the file, for an index or to bisect. */
export const seeksFromTheEnd = (container: string): boolean =>
  ['avi', 'asf', 'ogg', 'flac', 'rm', 'nut'].includes(container);
