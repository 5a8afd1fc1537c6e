// MicroDVD: `{first frame}{last frame}text`, with `|` between lines.
import { checkLimit } from '../limits';
import type { Subtitle } from '../types';
import { type Run, type TextStyle, toCueText } from './cue-text';
import { splitLines } from './lines';

/** What a file that states no frame rate is timed by, until the video's is known. */
export const FILM_FRAME_RATE = 24000 / 1001;
/** How long the last cue lasts if it states no end. */
const OPEN_END_SECONDS = 5;

export const isMicroDvd = (text: string): boolean => /^\s*\{(?:\d+|DEFAULT)\}\{\d*\}/.test(text);

/** A control code in capitals holds for the rest of the cue, and any other for its line. */
function convertText(source: string): string {
  const lasting: TextStyle = {};
  const runs = source.split('|').map((line): Run => {
    const own: TextStyle = {};
    const words = line.replace(/\{([a-z]):([^{}]*)\}/gi, (_, code: string, value: string) => {
      const style = code === code.toLowerCase() ? own : lasting;
      if (/y/i.test(code))
        for (const name of ['b', 'i', 'u'] as const) style[name] ||= value.toLowerCase().includes(name);
      const bgr = /c/i.test(code) && /^\$([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(value.toLowerCase());
      if (bgr) style.color = bgr.slice(1).reverse().join('');
      return '';
    });
    if (words.startsWith('/')) own.i = true;
    const [b, i, u] = [own.b || lasting.b, own.i || lasting.i, own.u || lasting.u];
    return { b, i, u, color: own.color ?? lasting.color, text: `${words.replace(/^\//, '')}\n` };
  });
  return toCueText(runs);
}

export function parseMicroDvd(text: string): { subtitles: Subtitle[]; countsFrames: boolean } {
  const lines = splitLines(text).flatMap((line) => {
    const [, first, last, words = ''] = /^\{(\d{1,9})\}\{(\d{0,9})\}(.*)/.exec(line) ?? [];
    return first ? { first: Number(first), last: last ? Number(last) : undefined, words } : [];
  });
  checkLimit('cuesPerTrack', lines.length);
  // By custom, a first cue at frame 0 or 1 that holds only a number gives the frame rate.
  const stated = lines[0] && lines[0].first <= 1 ? Number(lines[0].words.replace(',', '.')) : Number.NaN;
  const isStated = stated > 3 && stated <= 240;
  if (isStated) lines.shift();
  const rate = isStated ? stated : FILM_FRAME_RATE;
  const subtitles = lines.map(({ first, last, words }, index) => ({
    start: first / rate,
    end: (last ?? lines[index + 1]?.first ?? first + OPEN_END_SECONDS * rate) / rate,
    text: convertText(words),
    settings: '',
  }));
  return { subtitles: subtitles.filter(({ start, end, text }) => text && end > start), countsFrames: !isStated };
}
