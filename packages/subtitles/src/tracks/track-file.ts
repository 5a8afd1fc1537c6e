// Turns a subtitle file of any format into cues.
import { importLazy, shortAddress } from '@anyvideo/runtime';
import { isSup, parseSup } from '../formats/bitmap-files';
import type * as Charsets from '../formats/charset.lazy';
import { type FileHints, outlineOf, readSubtitleFile, type SubtitleFile, textOf } from '../formats/file';
import { FILM_FRAME_RATE } from '../formats/microdvd';
import { isTtml, readTtml } from '../formats/ttml';
import { isWebVtt, parseLooseWebVtt } from '../formats/webvtt';
import { checkLimit } from '../limits';
import { BitmapCues } from './bitmap-cues';
import { CueFactory } from './cue-factory';
import { warn } from './warn';

/** A file may be wrong in every cue. */
const MAX_COMPLAINTS = 8;

const loadCharsets = () => importLazy<typeof Charsets>(new URL('./anyvideo-charset.lazy.js', import.meta.url));

type Media = HTMLElement & { mediaInfo?: { tracks: Array<{ frameRate?: number }> } | null };

export interface CueFile {
  /** For messages. */
  name: string;
  language: string;
  claimsWebVtt: boolean;
  media: Media | null;
}

/** Retimes cues that were counted in frames, now or as soon as the video's frame rate is known. */
function followFrameRate(cues: VTTCue[], media: Media): void {
  const retime = () => {
    const rate = media.mediaInfo?.tracks.find(({ frameRate }) => frameRate)?.frameRate ?? FILM_FRAME_RATE;
    const timeOf = (assumed: number) => Math.round(assumed * FILM_FRAME_RATE) / rate;
    for (const cue of cues) Object.assign(cue, { startTime: timeOf(cue.startTime), endTime: timeOf(cue.endTime) });
  };
  if (media.mediaInfo) retime();
  else media.addEventListener('loadedmetadata', retime, { once: true });
}

/** Null for an unknown format. */
export async function readCues(
  bytes: Uint8Array,
  { name, language, claimsWebVtt, media }: CueFile,
): Promise<VTTCue[] | null> {
  if (isSup(bytes)) return new BitmapCues(parseSup(bytes), name).cues;
  checkLimit('fileBytes', bytes.length);
  let complaints = 0;
  const complain = (problem: string) => {
    if (++complaints <= MAX_COMPLAINTS) warn(`A cue of ${name} is left out`, problem);
  };
  const hints: FileHints = {
    claimsWebVtt,
    language,
    complain,
    async legacyEncoding() {
      const encoding = (await loadCharsets()).guessEncoding(bytes, language);
      warn(`${name} is not Unicode`, `it is read as ${encoding}. If that is wrong, set srclang or save it as UTF-8.`);
      return encoding;
    },
  };
  const outline = outlineOf(bytes);
  if (isWebVtt(outline)) return parseLooseWebVtt(await textOf(bytes, hints), complain);
  const file: SubtitleFile | null = isTtml(outline)
    ? { subtitles: await readTtml(await textOf(bytes, hints)) }
    : await readSubtitleFile(bytes, hints);
  if (!file) return null;
  const factory = new CueFactory(file);
  const cues = file.subtitles.map((subtitle) => factory.create(subtitle));
  if (file.countsFrames && media) followFrameRate(cues, media);
  return cues;
}

export const readTrackFile = (bytes: Uint8Array, { src, srclang, parentElement }: HTMLTrackElement) =>
  readCues(bytes, {
    name: shortAddress(src),
    language: srclang,
    claimsWebVtt: /^data:text\/vtt|^[^?#]*\.vtt(?:$|[?#])/i.test(src),
    media: parentElement,
  });
