import type { Chapter } from '../options';

/** Seconds into a chapter within which "previous" leaves it, rather than restarts it. */
const RESTART_AFTER = 3;
/** A seek may land a hair before the time that was asked for. */
const TOLERANCE = 0.01;

/** The chapter that "next" (1) or "previous" (-1) leads to from `time`, if there is one. */
export function adjacentChapter(chapters: readonly Chapter[], time: number, direction: 1 | -1): Chapter | undefined {
  const sorted = chapters.toSorted((a, b) => a.start - b.start);
  if (direction > 0) return sorted.find(({ start }) => start > time + TOLERANCE);
  const current = sorted.findLastIndex(({ start }) => start <= time + TOLERANCE);
  const isAtStart = time - (sorted[current]?.start ?? 0) < RESTART_AFTER;
  return sorted[isAtStart && current > 0 ? current - 1 : current];
}
