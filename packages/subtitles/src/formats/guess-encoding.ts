import { analyse } from 'chardet';
import { codePagesFor, WESTERN } from './code-pages';

const SAMPLE_BYTES = 65_536;

/** In points of chardet's confidence, which is about 30 to 70 for a right answer and seldom 20 for a wrong one. */
const STATED_LANGUAGE_BONUS = 35;
const WESTERN_BONUS = 12;

/** chardet names the ISO page whenever the sample lacks the bytes that tell it from its commoner Windows cousin. */
const COUSINS: Record<string, string> = {
  'iso-8859-1': WESTERN,
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};

/** The lines that are not plain ASCII, without timings and markup, which would drown the language's statistics. */
function sampleWords(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let start = 0, end = 0; start < bytes.length && sample.length < SAMPLE_BYTES; start = end + 1) {
    for (end = start; end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13; ) end++;
    const line = bytes.subarray(start, Math.min(end, start + 4096));
    if (line.every((byte) => byte < 0x80)) continue;
    const words = String.fromCharCode(...line).replace(
      /^Dialogue:(?:[^,]*,){9}|\{\\[ -z]*\}|<\/?[a-z][ -;=?-~]*>/g,
      '',
    );
    sample.push(...Array.from(words, (character) => character.charCodeAt(0)), 32);
  }
  return Uint8Array.from(sample);
}

/** The share of the non-ASCII characters that no writer would have put there; 1 for an encoding unknown here. */
function oddity(sample: Uint8Array, encoding: string): number {
  let text: string;
  try {
    text = new TextDecoder(encoding).decode(sample);
  } catch {
    return 1;
  }
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const broken = count(/[\ufffd\u0080-\u009f\p{Co}¨¦¸¯]/gu);
  const symbolsInWords = count(/(?<=\p{L})(?=\P{ASCII})[\p{S}\p{No}¶§¿¡](?=\p{L})/gu);
  const mixedScripts = count(/(?<=[a-z])(?=\p{L})\P{sc=Latin}(?=[a-z])/gu);
  // Latin alphabets never have this many accented letters in a row, but other scripts misread as Latin do.
  const accentRuns = count(/(?<=[À-ž]{3})[À-ž]/gu);
  // Turkish misread as Western has Icelandic's letters, and none of its vowels.
  const strayIcelandic = /[áíóúæ]/.test(text) ? 0 : count(/[ðþý]/g);
  return Math.min(
    1,
    (broken + symbolsInWords + mixedScripts + accentRuns + strayIcelandic) / Math.max(1, count(/\P{ASCII}/gu)),
  );
}

/** The likeliest legacy encoding of a subtitle file, as a TextDecoder label. `language` is BCP 47, or ''. */
export function guessEncoding(bytes: Uint8Array, language: string): string {
  const sample = sampleWords(bytes);
  const usual = codePagesFor(language);
  // Of equal scores the first wins, so the commoner page goes in first.
  const confidences = new Map([...usual, WESTERN].map((name) => [name, 0]));
  for (const match of analyse(sample)) {
    const name = match.name.toLowerCase();
    if (/^(utf|ascii|iso-2022)/.test(name)) continue;
    for (const page of [COUSINS[name] ?? name, name])
      confidences.set(page, Math.max(match.confidence, confidences.get(page) ?? 0));
  }
  let best = { name: WESTERN, score: -Infinity };
  for (const [name, confidence] of confidences) {
    const bonus = !usual.includes(name) ? 0 : language ? STATED_LANGUAGE_BONUS : WESTERN_BONUS;
    const score = confidence + bonus - 200 * oddity(sample, name);
    if (score > best.score) best = { name, score };
  }
  return best.name;
}
