import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { isAss, parseAss } from './ass';
import { parseSrt } from './srt';
import { decodeUnicode } from './unicode';

export interface SubtitleFile {
  subtitles: Subtitle[];
  assHeader?: string;
}

export interface FileHints {
  /** The file's name or type says that it is WebVTT. */
  claimsWebVtt: boolean;
  /** Asked only about an SRT or ASS file that is not Unicode. */
  legacyEncoding(): Promise<string>;
}

/** WebVTT without its signature is SRT with dots for commas, and the spec wants it refused. */
function isSrt(text: string, claimsWebVtt: boolean): boolean {
  const firstTiming = text.search(/\d[ \t]{0,80}(?:[-–—] ?>|-->|--->|→)/);
  if (firstTiming < 0 || /web ?vtt/i.test(text.slice(0, firstTiming))) return false;
  return !claimsWebVtt || /,\d+$/.test(text.slice(Math.max(0, firstTiming - 9), firstTiming + 1));
}

/** Reads SRT, ASS or SSA; null for anything else. */
export async function readSubtitleFile(bytes: Uint8Array, hints: FileHints): Promise<SubtitleFile | null> {
  checkLimit('fileBytes', bytes.length);
  const unicode = decodeUnicode(bytes);
  // Every legacy encoding leaves the ASCII that tells the format as it is.
  const outline = unicode ?? new TextDecoder('latin1').decode(bytes);
  const ass = isAss(outline);
  if (!ass && !isSrt(outline, hints.claimsWebVtt)) return null;
  const text = unicode ?? new TextDecoder(await hints.legacyEncoding()).decode(bytes);
  if (ass) {
    const { subtitles, header } = parseAss(text);
    return { subtitles, assHeader: header };
  }
  const subtitles = parseSrt(text);
  return subtitles && { subtitles };
}
