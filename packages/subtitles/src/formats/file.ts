import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { isAss, parseAss } from './ass';
import { isMicroDvd, parseMicroDvd } from './microdvd';
import { isSami, parseSami } from './sami';
import { parseSrt } from './srt';
import { decodeUnicode } from './unicode';

export interface SubtitleFile {
  subtitles: Subtitle[];
  assHeader?: string;
  /** The file counts frames and states no rate, so its times assume 23.976 a second. */
  countsFrames?: boolean;
}

export interface FileHints {
  /** The file's name or type says that it is WebVTT. */
  claimsWebVtt: boolean;
  /** Asked only about a file in a known format that is not Unicode. */
  legacyEncoding(): Promise<string>;
  /** Which to read of a file that holds several, in BCP 47. */
  language?: string;
  /** Told of each cue that is left out because it cannot be read. */
  complain?(problem: string): void;
}

/** WebVTT without its signature is SRT with dots for commas, and the spec wants it refused. */
function isSrt(text: string, claimsWebVtt: boolean): boolean {
  const firstTiming = text.search(/\d[ \t]{0,80}(?:[-–—] ?>|-->|--->|→)/);
  if (firstTiming < 0 || /web ?vtt/i.test(text.slice(0, firstTiming))) return false;
  return !claimsWebVtt || /,\d+$/.test(text.slice(Math.max(0, firstTiming - 9), firstTiming + 1));
}

function parserFor(outline: string, hints: FileHints): ((text: string) => SubtitleFile | null) | undefined {
  if (isSami(outline)) return (text) => ({ subtitles: parseSami(text, hints.language) });
  if (isMicroDvd(outline)) return parseMicroDvd;
  if (isAss(outline)) {
    return (text) => {
      const { subtitles, header } = parseAss(text, hints.complain);
      return { subtitles, assHeader: header };
    };
  }
  if (!isSrt(outline, hints.claimsWebVtt)) return undefined;
  return (text) => {
    const subtitles = parseSrt(text, hints.complain);
    return subtitles && { subtitles };
  };
}

/** Enough of a file's text to tell its format, since every legacy encoding leaves ASCII as it is. */
export const outlineOf = (bytes: Uint8Array): string => decodeUnicode(bytes) ?? new TextDecoder('latin1').decode(bytes);

export const textOf = async (bytes: Uint8Array, hints: FileHints): Promise<string> =>
  decodeUnicode(bytes) ?? new TextDecoder(await hints.legacyEncoding()).decode(bytes);

/** Reads SRT, ASS, SSA, SAMI or MicroDVD; null for anything else. */
export async function readSubtitleFile(bytes: Uint8Array, hints: FileHints): Promise<SubtitleFile | null> {
  checkLimit('fileBytes', bytes.length);
  return parserFor(outlineOf(bytes), hints)?.(await textOf(bytes, hints)) ?? null;
}
