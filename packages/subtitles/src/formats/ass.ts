import { checkLimit } from '../limits';
import type { AssEvent, Subtitle } from '../types';
import { type AssStyle, convertAssText, DEFAULT_PLAY_RES, fromSsaAlignment, type Size } from './ass-text';
import { splitLines } from './lines';
import { parseTime } from './time';

const EVENT_FORMAT = 'Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
const STYLE_FORMAT =
  'Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, OutlineColour, BackColour, Bold, Italic';

/** An ASS or SSA script: a whole file, or the header of a Matroska track. */
export interface ParsedAss {
  /** Everything but the events, ready to take them in the form of `AssEvent`. */
  header: string;
  styles: Map<string, AssStyle>;
  playRes: Size;
  subtitles: Subtitle[];
}

/** An SRT cue may contain "[Events]" too, so only a heading before the first SRT timing counts. */
export const isAss = (text: string): boolean =>
  /^[ \t]*(\[(script info|v4\+? styles|events)\]|dialogue:[^,\n]*,\s*\d+:\d\d:)/im.test(text.split('-->', 1)[0] ?? '');

/** The last field keeps its commas. */
export function splitFields(line: string, count: number): string[] {
  const fields = line.split(',');
  return [...fields.slice(0, count - 1).map((field) => field.trim()), fields.slice(count - 1).join(',')];
}

const parseFormat = (format: string) => format.split(',').map((name) => name.trim().toLowerCase());

function readRecord(line: string, format: string[]): (name: string) => string {
  const fields = splitFields(line, format.length);
  // An event's text comes last, whatever its Format line calls it.
  return (name) => (name === 'text' ? fields.at(-1) : fields[format.indexOf(name)]) ?? '';
}

function readStyle(field: (name: string) => string, isSsa: boolean): AssStyle {
  const isSet = (name: string) => Boolean(Number(field(name)));
  const alignment = Number(field('alignment'));
  return {
    b: isSet('bold'),
    i: isSet('italic'),
    u: isSet('underline'),
    fontSize: Number(field('fontsize')),
    marginV: Number(field('marginv')),
    alignment: isSsa ? fromSsaAlignment(alignment) : alignment,
  };
}

/** A script that states one side means the other to be that of a 4:3 picture. */
function completePlayRes(width: number, height: number): Size {
  if (!(width > 0) && !(height > 0)) return DEFAULT_PLAY_RES;
  return { width: width > 0 ? width : (height * 4) / 3, height: height > 0 ? height : (width * 3) / 4 };
}

export function assSubtitle(script: ParsedAss, ass: AssEvent, start: number, end: number): Subtitle {
  const [, style = '', , , , , , text = ''] = splitFields(ass.fields, 8);
  return { start, end, ass, ...convertAssText(text, script.styles.get(style), script.playRes) };
}

/** A decimal comma would split a time into two fields. Both times have one, which tells it from a style named "50". */
const mendCommas = (event: string) =>
  event.replace(/(\d:\d\d:\d\d),(\d{1,3}\s*,\s*\d+:\d\d:\d\d),(\d{1,3}\s*,)/, '$1.$2.$3');

/** `complain` is told of each event that is left out. */
export function parseAss(text: string, complain?: (problem: string) => void): ParsedAss {
  const header: string[] = [];
  const styles = new Map<string, AssStyle>();
  const info = new Map<string, string>();
  const events: Array<(name: string) => string> = [];
  let section = '';
  let format: string[] = [];

  for (const line of splitLines(text)) {
    // The encoded data under [Fonts] can look like a heading, but has no lower case.
    const heading = /^\[(.*)\]$/.exec(line)?.[1];
    if (heading && (section !== 'fonts' || /[a-z]/.test(heading) || heading === 'EVENTS')) {
      section = heading.toLowerCase();
      format = parseFormat(section === 'events' ? EVENT_FORMAT : STYLE_FORMAT);
    }
    // Where the heading of the events is missing, their first line stands for it.
    if (section !== 'events' && /^(dialogue\s*:|format\s*:.*\bstart\b)/i.test(line)) {
      section = 'events';
      format = parseFormat(EVENT_FORMAT);
    }
    if (line && section !== 'events') header.push(line);
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    const [key, value] = [line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim()];
    if (section === 'script info') info.set(key, value);
    else if (key === 'format') format = parseFormat(value);
    else if (key === 'dialogue' && section === 'events')
      checkLimit('cuesPerTrack', events.push(readRecord(mendCommas(value), format)));
    else if (key === 'style') {
      const field = readRecord(value, format);
      styles.set(field('name'), readStyle(field, section === 'v4 styles'));
    }
  }

  // libass refuses a script whose kind no heading tells.
  if (!header.some((line) => /^\[v4\+? styles\]$/i.test(line))) header.push('[V4+ Styles]');
  const script: ParsedAss = {
    header: [...header, '[Events]', `Format: ${EVENT_FORMAT}`, ''].join('\n'),
    styles,
    playRes: completePlayRes(Number(info.get('playresx')), Number(info.get('playresy'))),
    subtitles: [],
  };
  events.forEach((field, order) => {
    const [start, end] = [parseTime(field('start')), parseTime(field('end'))];
    const rest = ['style', 'name', 'marginl', 'marginr', 'marginv', 'effect', 'text'].map(field);
    const fields = [Number(field('layer')) || 0, ...rest].join(',');
    if (Number.isNaN(start + end))
      complain?.(`event ${order + 1} has the times "${field('start')}" and "${field('end')}"`);
    if (end > start) script.subtitles.push(assSubtitle(script, { order, fields }, start, end));
  });
  return script;
}
