// SAMI: loose HTML, in which each <SYNC Start=ms> replaces what its language showed before.
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { convertSrtText } from './srt';

/** How long the last cue lasts if nothing clears it. */
const OPEN_END_SECONDS = 5;

export const isSami = (text: string): boolean => /<sami[\s>]/i.test(text.slice(0, 4096).split('-->', 1)[0] ?? '');

const attribute = (tag: string, name: string) =>
  new RegExp(`\\b${name}\\s*=\\s*["']?([\\w-]+)`, 'i').exec(tag)?.[1]?.toLowerCase();

function convertText(html: string): Pick<Subtitle, 'text' | 'settings'> {
  const known = html
    .replace(/<(?!\/?(?:[biu]|br|font)\b)[/!a-z][^<>]*>/gi, '')
    .replace(/&nbsp;?/gi, ' ')
    .replace(/\s+/g, ' ');
  const { text, settings } = convertSrtText(known.replace(/&(lt|gt|amp);/g, '&amp;$1;'));
  // WebVTT cue text has HTML's character references, so they are left for it to resolve.
  return { text: text.replace(/&amp;(#?\w+;)/g, '&$1'), settings };
}

/** A file may hold several languages, each a class of paragraphs. This reads `language`, or else the first. */
export function parseSami(text: string, language = ''): Subtitle[] {
  const [head = '', ...syncs] = text.split(/(?=<sync\b)/i);
  checkLimit('cuesPerTrack', syncs.length);
  const paragraphs = syncs.flatMap((sync) => {
    const start = Number(attribute(sync.slice(0, sync.indexOf('>')), 'start')?.replace(/ms$/, '')) / 1000;
    const [bare = '', ...marked] = sync.split(/(?=<p[\s>])/i);
    return (start >= 0 ? (marked.length ? marked : [bare]) : []).map((html) => ({
      start,
      html,
      className: attribute(html.slice(0, html.indexOf('>')), 'class'),
    }));
  });
  const classes = [...head.slice(0, 8192).matchAll(/\.([\w-]+)\s*\{[^{}]*?\blang\s*:\s*([a-z]+)/gi)];
  const wanted = classes.find(([, , tag]) => tag?.toLowerCase() === language.split('-')[0])?.[1]?.toLowerCase();
  const chosen = wanted ?? paragraphs.find(({ className }) => className)?.className;

  const screens = new Map<number, string>();
  for (const { start, html, className } of paragraphs) {
    if (!className || className === chosen) screens.set(start, `${screens.get(start) ?? ''}<br>${html}`);
  }
  return [...screens]
    .sort(([a], [b]) => a - b)
    .map(([start, html], index, all) => ({
      start,
      end: all[index + 1]?.[0] ?? start + OPEN_END_SECONDS,
      ...convertText(html),
    }))
    .filter(({ text }) => text);
}
