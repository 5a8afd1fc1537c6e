/** A type by which to ask the browser about each sound codec that any of them has, under FFmpeg's name for it. */
const TYPES: Record<string, string> = {
  aac: 'audio/mp4; codecs="mp4a.40.2"',
  ac3: 'audio/mp4; codecs="ac-3"',
  alac: 'audio/mp4; codecs="alac"',
  eac3: 'audio/mp4; codecs="ec-3"',
  flac: 'audio/flac',
  mp3: 'audio/mpeg',
  opus: 'audio/webm; codecs="opus"',
  vorbis: 'audio/webm; codecs="vorbis"',
};

/** A browser plays a file's picture without a word about sound that it lacks, so it has to be asked. */
export const browserDecodes = (element: HTMLMediaElement, codec: string): boolean =>
  Object.hasOwn(TYPES, codec) && element.canPlayType(TYPES[codec] as string) !== '';
