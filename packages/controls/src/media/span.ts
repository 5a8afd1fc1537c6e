export interface Span {
  start: number;
  end: number;
}

/** What the timeline covers: the whole of a file, the seekable window of an unbounded stream, or nothing. */
export function timelineSpan({ duration, seekable, error }: HTMLMediaElement): Span | null {
  if (error || !(duration > 0)) return null;
  if (Number.isFinite(duration)) return { start: 0, end: duration };
  if (!seekable.length) return null;
  const span = { start: seekable.start(0), end: seekable.end(seekable.length - 1) };
  return Number.isFinite(span.end) && span.end > span.start ? span : null;
}

export const timeAt = ({ start, end }: Span, fraction: number): number => start + fraction * (end - start);
