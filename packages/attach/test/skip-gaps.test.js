import { expect, onTestFinished, test, vi } from 'vitest';
import { endStalls } from '../src/takeover/end-stalls.ts';

/** The seeks that are made in the first three seconds of a stall at 30 s. */
function seeksFor([start, end], state) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const seeks = [];
  const element = {
    ...{ HAVE_FUTURE_DATA: 3, readyState: 2, paused: false, seeking: false, ...state },
    buffered: { length: 1, start: () => start, end: () => end },
    get currentTime() {
      return seeks.at(-1) ?? 30;
    },
    set currentTime(time) {
      seeks.push(time);
      Object.assign(this, { readyState: 4, seeking: false });
    },
  };
  const lifetime = new AbortController();
  endStalls(element, () => true, lifetime.signal);
  vi.advanceTimersByTime(3000);
  lifetime.abort();
  return seeks;
}

test.each([
  ['before a range moves on to it', [35, 50], {}, [35.001]],
  ['with much buffered ahead is ended by a seek in place', [20, 50], {}, [30]],
  ['with little buffered ahead is left to wait', [20, 31], {}, []],
  ['while paused is left alone', [20, 50], { paused: true }, []],
  ['in a slow seek is left alone', [20, 50], { seeking: true }, []],
])('a stall %s', (_, range, state, seeks) => {
  expect(seeksFor(range, state)).toEqual(seeks);
});
