// https://w3c.github.io/webvtt/#file-parsing. The markup inside a cue is left to VTTCue.getCueAsHTML().
import { parseCueSettings, parseRegion } from './settings';

/** `region` is set even where the browser has no VTTRegion. */
export interface WebVttCue extends VTTCue {
  /** The text of each STYLE block of the cue's file, if it has any; one array for all its cues. */
  styleSheets?: readonly string[];
}

const SPACE = /[ \t\f]*/.source;
const TIMESTAMP = /(?:(\d+):)?([0-5]\d):([0-5]\d)\.(\d{3})(?!\d)/.source;
const TIMINGS = new RegExp(`^${SPACE}${TIMESTAMP}${SPACE}-->${SPACE}${TIMESTAMP}(.*)`, 's');

/** Summed as whole milliseconds, so the result is the double nearest to what was written. */
function toSeconds([hours = '0', minutes, seconds, milliseconds]: (string | undefined)[]): number {
  return (((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(milliseconds)) / 1000;
}

const hasArrow = (line = '') => line.includes('-->');

/** Groups lines into blocks. A blank line ends one, and so does a line of timings that cannot be its own. */
function* blocksOf(lines: string[]): Generator<string[]> {
  let block: string[] = [];
  for (const line of [...lines, '']) {
    const isOwnTimings = block.length === 1 && !hasArrow(block[0]);
    if (block.length && (!line || (hasArrow(line) && !isOwnTimings))) {
      yield block;
      block = [];
    }
    if (line) block.push(line);
  }
}

function parseCue(block: string[], regions: VTTRegion[]): WebVttCue | null {
  const [id = '', timings = '', ...text] = hasArrow(block[0]) ? ['', ...block] : block;
  const match = TIMINGS.exec(timings);
  if (!match) return null;
  const [start, end] = [toSeconds(match.slice(1, 5)), toSeconds(match.slice(5, 9))];
  if (!Number.isFinite(start + end)) return null;
  const cue = new VTTCue(start, end, text.join('\n'));
  cue.id = id;
  parseCueSettings(cue, match[9] ?? '', regions);
  return cue;
}

/** The cues of a WebVTT file, in file order; null if the text lacks the signature. */
export function parseWebVtt(text: string): WebVttCue[] | null {
  if (!/^\uFEFF?WEBVTT([ \t\r\n]|$)/.test(text)) return null;
  const lines = text.replaceAll('\0', '\uFFFD').split(/\r\n?|\n/);
  const headerEnd = lines.findIndex((line, index) => index > 0 && (!line || hasArrow(line)));
  const cues: WebVttCue[] = [];
  const regions: VTTRegion[] = [];
  const styleSheets: string[] = [];

  for (const block of blocksOf(headerEnd < 0 ? [] : lines.slice(headerEnd))) {
    const cue = parseCue(block, regions);
    if (cue) {
      if (styleSheets.length) cue.styleSheets = styleSheets;
      cues.push(cue);
    } else if (!cues.length && block.length > 1 && !hasArrow(block[1])) {
      const keyword = /^(STYLE|REGION)[ \t\f]*$/.exec(block[0] ?? '')?.[1];
      const body = block.slice(1).join('\n');
      if (keyword === 'STYLE') styleSheets.push(body);
      else if (keyword) regions.push(parseRegion(body));
    }
  }
  return cues;
}
