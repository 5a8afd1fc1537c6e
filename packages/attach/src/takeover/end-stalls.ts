// Ends by a seek the stalls of a MediaSource that a browser would never end, and that it does not have in a file.

const CHECK_MS = 250;
/** Browsers start by themselves at media that begins this soon after 0. */
const START_TOLERANCE = 0.25;
/** Playback stalls up to this long before the end of what is buffered. */
const STALL_MARGIN = 0.25;
/** A stall that lasts this many checks, with this many seconds buffered ahead, is not for want of media. */
const STUCK = { checks: 8, ahead: 2 };

/**
 * Moves a stalled playhead on to the next buffered range, if `isComplete` says that nothing will come before that. It also
 * restarts a browser that is stuck inside a range: a video decoder that lags far behind the sound may have had its place
 * evicted, and then waits for it until the next seek.
 */
export function endStalls(
  element: HTMLMediaElement,
  isComplete: (until: number) => boolean,
  signal: AbortSignal,
): void {
  let stalledAt: number | undefined;
  let stuckChecks = 0;
  const timer = setInterval(() => {
    const { currentTime, readyState, seeking, buffered } = element;
    const isStalled = readyState > 0 && (seeking || readyState < element.HAVE_FUTURE_DATA);
    const hasLasted = isStalled && stalledAt === currentTime;
    stalledAt = isStalled ? currentTime : undefined;
    stuckChecks = hasLasted && !seeking && !element.paused ? stuckChecks + 1 : 0;
    // Within a range, a paused element has its picture, and a seek only needs time.
    const margin = element.paused || seeking ? 0 : STALL_MARGIN;
    for (let index = 0; hasLasted && index < buffered.length; index++) {
      const start = buffered.start(index);
      if (buffered.end(index) - margin <= currentTime) continue;
      if (start > Math.max(currentTime, START_TOLERANCE) && isComplete(start)) element.currentTime = start + 0.001;
      const hasPlenty = start <= currentTime && buffered.end(index) > currentTime + STUCK.ahead;
      if (hasPlenty && stuckChecks >= STUCK.checks) element.currentTime = currentTime;
      return;
    }
  }, CHECK_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}
