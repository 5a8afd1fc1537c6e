/** Every word that the controls show or speak. `{name}` stands for a value. */
export const ENGLISH = {
  /** The BCP 47 language of these strings, in which numbers, spoken times and language names are given too. */
  locale: 'en',
  videoPlayer: 'Video player',
  audioPlayer: 'Audio player',
  play: 'Play',
  pause: 'Pause',
  replay: 'Replay',
  overlayPlay: 'Start video',
  overlayPause: 'Stop video',
  seek: 'Seek',
  position: '{time} of {duration}',
  live: 'Live',
  mute: 'Mute',
  unmute: 'Unmute',
  muted: 'Muted',
  volume: 'Volume',
  settings: 'Settings',
  back: 'Back',
  speed: 'Speed',
  normalSpeed: 'Normal',
  audioTrack: 'Audio',
  videoTrack: 'Video',
  subtitles: 'Subtitles',
  off: 'Off',
  track: 'Track {number}',
  trackInLanguage: '{label} ({language})',
  chapters: 'Chapters',
  chapter: 'Chapter {number}',
  skipBack: 'Back {seconds} seconds',
  skipForward: 'Forward {seconds} seconds',
  previousChapter: 'Previous chapter',
  nextChapter: 'Next chapter',
  addSubtitles: 'Add subtitles…',
  dropSubtitles: 'Drop to add subtitles',
  subtitlesUnreadable: 'No subtitles could be read from {name}.',
  subtitleSize: 'Subtitle size',
  subtitleDelay: 'Subtitle delay',
  audioDelay: 'Sound delay',
  earlier: 'Earlier',
  later: 'Later',
  reset: 'Reset',
  incomplete: 'This file is incomplete, so it ends early.',
  dismiss: 'Dismiss',
  enterPip: 'Picture-in-picture',
  exitPip: 'Exit picture-in-picture',
  enterFullscreen: 'Fullscreen',
  exitFullscreen: 'Exit fullscreen',
  refused: 'The browser did not allow that.',
  loading: 'Loading',
  errorAborted: 'Loading was stopped.',
  errorNetwork: 'The connection was lost while loading.',
  errorDecode: 'This file is damaged, or cannot be decoded.',
  errorUnsupported: 'This file could not be opened.',
  errorMissing: 'It was not found.',
  errorForbidden: 'The server did not allow it.',
  errorServer: 'The server did not send it.',
  errorChanged: 'It has been changed or moved.',
  errorEmpty: 'It is empty.',
  errorNotMedia: 'It is not a video or sound file.',
  errorFormat: 'Its format cannot be played here.',
  errorProtected: 'It is copy-protected.',
  errorTooLarge: 'It is too large to play.',
  errorDamaged: 'It is damaged or incomplete.',
  errorPlayer: 'The fault lies with the player, not with the file.',
  details: 'Details',
  retry: 'Try again',
};

export type Strings = typeof ENGLISH;

export const fill = (template: string, values: Record<string, string | number>): string =>
  template.replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));

export function resolveStrings(replacements: Partial<Strings> = {}): Strings {
  const given = Object.entries(replacements).filter(([, text]) => typeof text === 'string');
  const strings = { ...ENGLISH, ...Object.fromEntries(given) };
  try {
    Intl.getCanonicalLocales(strings.locale);
  } catch {
    throw new RangeError(`The controls' locale "${strings.locale}" is not a BCP 47 language tag.`);
  }
  return strings;
}
