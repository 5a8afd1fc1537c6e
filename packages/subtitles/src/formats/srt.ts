import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { Overrides } from './ass-text';
import { type Run, toCueText } from './cue-text';
import { splitLines } from './lines';
import { parseTime, TIME } from './time';

const TIMING = new RegExp(String.raw`^(?:\d+\s+)?(${TIME})\s*(?:[-–—]{1,3} ?>|→)\s*(${TIME})(?:\s|$)`);
/** What was meant as a timing: it starts with a time, and has an arrow or a second time. */
const MISTYPED_TIMING =
  /^[\dOol]{1,3}[:;.,][\dOol]{1,3}[:;.,][\dOol]+\S*\s*(?:[-–—=]+ ?>|[-–—>\s]+[\dOol]+[:;.][\dOol]+[:;.]\S+$)|-->\s*\d+:\d\d|^\d+:\d\d\S*\s*-->/;
const MARKUP = /(<\/?(?:[bius]|font)(?:\s[^<>]*)?>|<br ?\/?>|\{\\[^{}]*\}|\{\/?[biu]\})/i;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

function fontColor(tag: string): string | undefined {
  const color = /color\s*=\s*["']?#?([a-z\d]+)/.exec(tag)?.[1];
  return color && /^[\da-f]{3}$/.test(color) ? color.replace(/./g, '$&$&') : color;
}

/** SRT has no spec. Players agree on a few HTML tags and ASS's overrides; anything else in brackets is text. */
export function convertSrtText(source: string): Pick<Subtitle, 'text' | 'settings'> {
  const overrides = new Overrides();
  const outerColors: Array<string | undefined> = [];
  const runs: Run[] = [];
  const pieces = splitLines(source).join('\n').split(MARKUP);
  for (const [index, piece] of pieces.entries()) {
    const { style } = overrides;
    if (index % 2 === 0) {
      const text = piece.replace(/&(amp|lt|gt|quot|apos|nbsp);/g, (_, name) => ENTITIES[name] ?? '');
      runs.push({ ...style, text: text.replaceAll('\\N', '\n').replaceAll('\\h', '\u00a0') });
      continue;
    }
    const tag = piece.toLowerCase();
    const [, closing, name] = /^.(\/?)([a-z]*)/.exec(tag) ?? [];
    if (name === 'b' || name === 'i' || name === 'u') style[name] = !closing;
    else if (name === 'br') runs.push({ ...style, text: '\n' });
    else if (name === 'font' && closing) style.color = outerColors.pop();
    else if (name === 'font') {
      outerColors.push(style.color);
      style.color = fontColor(tag) ?? style.color;
    } else if (!name) overrides.apply(piece);
  }
  return { text: toCueText(runs), settings: overrides.settings };
}

/**
 * Takes the next cue's number off the lines between two timings. A cue may itself say "1984", and numbers and
 * blank lines may each be missing, so the number has to look like one from more than one side.
 */
function takeNumber(body: string[], previous: number | undefined): number | undefined {
  const last = body.findLastIndex(Boolean);
  if (!/^\d+$/.test(body[last] ?? '')) return undefined;
  const number = Number(body[last]);
  const [afterBlank, beforeTiming] = [body[last - 1] === '', last === body.length - 1];
  const isExpected = previous !== undefined && (number === previous + 1 || body.findIndex(Boolean) < last);
  if (!(afterBlank && beforeTiming) && !(isExpected && (afterBlank || beforeTiming))) return undefined;
  body.length = last;
  return number;
}

/** Null when the text has no timing line. `complain` is told of each cue that is left out for its timing. */
export function parseSrt(text: string, complain?: (problem: string) => void): Subtitle[] | null {
  const blocks: Array<{ start: number; end: number; body: string[] }> = [];
  let body: string[] = [];
  let number: number | undefined;
  for (const [index, line] of splitLines(text).entries()) {
    const [, start = '', end = ''] = TIMING.exec(line) ?? [];
    const followsNextNumber = number !== undefined && body.at(-1) === `${number + 1}` && body.at(-2) === '';
    if (!start && !MISTYPED_TIMING.test(line.slice(0, 200)) && !(followsNextNumber && /\d:\d\d/.test(line))) {
      body.push(line);
      continue;
    }
    if (!(parseTime(end) >= parseTime(start))) complain?.(`line ${index + 1} has the timing "${line.slice(0, 80)}"`);
    if (blocks.length) number = takeNumber(body, number);
    else number = /^\d+$/.test(body.findLast(Boolean) ?? '') ? Number(body.findLast(Boolean)) : undefined;
    body = [];
    checkLimit('cuesPerTrack', blocks.push({ start: parseTime(start), end: parseTime(end), body }));
  }
  if (!blocks.length) return null;
  return blocks
    .map(({ start, end, body }) => ({ start, end, ...convertSrtText(body.join('\n')) }))
    .filter(({ start, end, text }) => text && end > start);
}
