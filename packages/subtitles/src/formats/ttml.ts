import { importLazy } from '@anyvideo/runtime';
import type { Subtitle } from '../types';
import type * as Ttml from './ttml.lazy';

const DAY = 86_400;

export const isTtml = (text: string): boolean => /^\s*</.test(text) && /<(?:\w+:)?tt[\s>]/.test(text.slice(0, 8192));

/** The parser is large, so it is loaded only for a document that needs it. */
export async function readTtml(text: string, end = DAY): Promise<Subtitle[]> {
  return (await importLazy<typeof Ttml>(new URL('./anyvideo-ttml.lazy.js', import.meta.url))).parseTtml(text, end);
}
