// TTML, with its profiles DFXP, IMSC and EBU-TT. Shaka Player resolves the inheritance of its styles and times.
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import script from 'shaka-player/dist/shaka-player.hls-es2021.js';
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { type Run, toCueText } from './cue-text';

type Cue = shaka.text.Cue;

/** The build wraps the library in a function of its globals: see scripts/bundle.mjs. */
const library = (script as unknown as (scope: object) => typeof shaka)(globalThis);

/** Containers hold the paragraphs, which have the times. */
const paragraphsOf = (cue: Cue): Cue[] => (cue.isContainer ? cue.nestedCues.flatMap(paragraphsOf) : [cue]);

function runsOf(cue: Cue, outer: Run): Run[] {
  const run = {
    text: cue.lineBreak ? '\n' : cue.payload,
    b: outer.b || Number(cue.fontWeight) >= 700,
    i: outer.i || `${cue.fontStyle}` !== 'normal',
    u: outer.u || cue.textDecoration.some((decoration) => `${decoration}` === 'underline'),
    color: /^(?:#([\da-f]{6})|([a-z]+)$)/.exec(cue.color.toLowerCase())?.slice(1).join('') ?? outer.color,
  };
  return cue.nestedCues.length ? cue.nestedCues.flatMap((inner) => runsOf(inner, run)) : [run];
}

/** Of a region, only whether it puts its text in the upper part of the picture is kept. */
function isAtTop({ region, displayAlign }: Cue): boolean {
  // The library's 1 stands for percentages.
  if (!region?.id || Number(region.viewportAnchorUnits) !== 1) return false;
  const share = { before: 0, center: 0.5 }[`${displayAlign}` as string] ?? 1;
  return region.viewportAnchorY + share * region.height < 35;
}

/** `end` is that of the document, for the paragraphs that state none. */
export function parseTtml(text: string, end: number): Subtitle[] {
  const time = { periodStart: 0, segmentStart: 0, segmentEnd: end, vttOffset: 0 };
  let cues: Cue[];
  try {
    cues = new library.text.TtmlTextParser().parseMedia(new TextEncoder().encode(text), time, null, []);
  } catch (error) {
    throw new Error(`The TTML is not valid: ${(error as shaka.util.Error).data?.[0] ?? error}`);
  }
  const paragraphs = cues.flatMap(paragraphsOf);
  checkLimit('cuesPerTrack', paragraphs.length);
  return paragraphs
    .map((cue) => ({
      start: cue.startTime,
      end: cue.endTime,
      text: toCueText(runsOf(cue, { text: '' })),
      settings: isAtTop(cue) ? 'line:0' : '',
    }))
    .filter(({ start, end, text }) => text && end > start);
}
