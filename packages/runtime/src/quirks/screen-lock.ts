/**
 * Holds a screen wake lock, where the browser grants one, until the returned function is called.
 *
 * Every browser drops the lock when the page is hidden, so it is asked for again when the page shows. WebKit refuses a
 * page's first request unless it follows a gesture (`WakeLock::request`), so after a refusal each click asks again.
 */
export function keepScreenOn(): () => void {
  const wanted = new AbortController();
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const request = () => {
    lock = (async () => {
      const held = await lock;
      const needsNone = (held && !held.released) || wanted.signal.aborted || document.hidden;
      return needsNone ? held : navigator.wakeLock?.request('screen').catch(() => undefined);
    })();
  };
  for (const type of ['visibilitychange', 'click'])
    document.addEventListener(type, request, { capture: true, signal: wanted.signal });
  request();
  return () => {
    wanted.abort();
    lock?.then((held) => held?.release());
  };
}
