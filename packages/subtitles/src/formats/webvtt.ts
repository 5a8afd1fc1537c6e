// WebVTT as people save it. Core's parser keeps to the spec, so the text is mended before it gets there.
import { parseWebVtt, type WebVttCue } from '@anyvideo/core/webvtt';

export const isWebVtt = (text: string): boolean => /^\uFEFF?WEBVTT([ \t\r\n]|$)/.test(text);

const TIMINGS = /^([ \t]*[\d:]+)[,.](\d{3}[ \t]*-->[ \t]*[\d:]+)[,.](\d{3})/gm;

/** `complain` is told of each cue that is left out for its timing. */
export function parseLooseWebVtt(source: string, complain: (problem: string) => void): WebVttCue[] {
  const text = source.replace(TIMINGS, '$1.$2.$3');
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.includes('-->') && !parseWebVtt(`WEBVTT\n\n${line}`)?.length)
      complain(`line ${index + 1} has the timing "${line.slice(0, 80)}"`);
  }
  return parseWebVtt(text) ?? [];
}
