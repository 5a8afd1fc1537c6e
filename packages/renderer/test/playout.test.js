// With simulated time, and no AudioContext at all.
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { createPlayout } from '../src/playout';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('document', { hidden: false });
  vi.stubGlobal('requestAnimationFrame', (callback) => setTimeout(() => callback(performance.now()), 16));
  vi.stubGlobal('cancelAnimationFrame', (request) => clearTimeout(request));
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
const sleep = (seconds) => seconds && new Promise((resolve) => setTimeout(resolve, seconds * 1000));

/** With `drawTime`, the sink draws in the background for that many seconds. */
function setUp(drawTime, options) {
  const seen = { shown: [], ended: 0, failures: [], openPictures: 0, openSources: 0, calls: 0, supplies: [] };
  const counted = (handler) => (value) => {
    seen.calls++;
    handler(value);
  };
  const playout = createPlayout(
    {
      supplyChanged: counted(() => seen.supplies.push(`${playout.audioSupply} ${playout.videoSupply}`)),
      ended: counted(() => seen.ended++),
      presented: counted(({ time }) => seen.shown.push({ time, clock: playout.currentTime })),
      failed: counted((error) => seen.failures.push(error)),
    },
    options,
  );
  async function* source(from, to, perSecond, delay, make) {
    seen.openSources++;
    try {
      for (let i = Math.floor(from * perSecond); i < to * perSecond; i++) {
        await sleep(delay(i / perSecond));
        yield make(i / perSecond);
      }
    } finally {
      seen.openSources--;
    }
  }
  const picture = (time) => {
    seen.openPictures++;
    return { time, duration: 0.04, close: () => seen.openPictures-- };
  };
  const chunk = (time) => ({ time, sampleRate: 100, channels: [new Float32Array(10)], channelMask: 0 });
  const sink = { draw: (shown) => shown.close() };
  if (drawTime)
    sink.drawInBackground = async (shown) => {
      shown.close();
      await sleep(drawTime);
    };
  return {
    playout,
    seen,
    video: (from, to, delay = () => 0) => playout.setVideo(source(from, to, 25, delay, picture), sink),
    audio: (from, to, delay = () => 0, catchesUp) => playout.setAudio(source(from, to, 10, delay, chunk), catchesUp),
  };
}

it('draws the first picture at once, holds three more, and then runs nothing while paused', async () => {
  const { playout, seen, video, audio } = setUp();
  video(5, 9);
  audio(0, 9);
  expect([playout.audioSupply, playout.videoSupply]).toEqual(['empty', 'empty']);
  await pass(0);
  expect(seen).toMatchObject({ shown: [{ time: 5 }], openPictures: 3 });
  expect(seen.supplies.at(-1)).toBe('ready ready');
  expect(vi.getTimerCount()).toBe(0);
});

it('takes only the first picture and sound while dormant, and wakes with enough sound to go on', async () => {
  const { playout, seen, video, audio } = setUp(0, { startsDormant: true });
  let chunks = 0;
  video(0, 9);
  audio(0, 9, () => (chunks++ ? 0.05 : 0));
  await pass(1);
  expect([seen.shown.length, seen.openPictures, chunks, seen.supplies.at(-1)]).toEqual([1, 0, 1, 'ready ready']);
  playout.setRunning(true);
  await pass(0.09);
  expect([playout.currentTime, seen.openPictures]).toEqual([0, 3]);
  await pass(1.01);
  expect(playout.currentTime).toBeCloseTo(1);
});

it.each([
  [1, 2],
  [2, 1],
  [2, 0],
])(
  'shows every picture on time, and ends with the longer track (video %d s, audio %d s)',
  async (videoEnd, audioEnd) => {
    const { playout, seen, video, audio } = setUp();
    video(0, videoEnd);
    if (audioEnd) audio(0, audioEnd);
    playout.setRunning(true);
    await pass(1.99);
    expect(seen.ended).toBe(0);
    await pass(0.02);
    expect(seen.ended).toBe(1);
    await pass(1);
    expect([playout.currentTime, seen.ended, vi.getTimerCount()]).toEqual([2, 1, 0]);
    expect(playout.quality).toEqual({ totalFrames: 25 * videoEnd, droppedFrames: 0 });
    for (const { time, clock } of seen.shown) expect(Math.abs(time - clock)).toBeLessThan(0.017);
  },
);

it('is ready, and ends, only once a background draw has reached the canvas', async () => {
  const { playout, seen, video } = setUp(0.3);
  video(0, 0.04);
  playout.setRunning(true);
  await pass(0.29);
  expect([playout.videoSupply, seen.shown, seen.ended]).toEqual(['empty', [], 0]);
  await pass(0.02);
  expect(seen).toMatchObject({ shown: [{ time: 0 }], ended: 1 });
});

it.each([
  [false, 0],
  [true, 3],
])('with running %s, %i pictures are taken just after a first draw in the background', async (running, taken) => {
  const { playout, seen, video } = setUp(0.1);
  video(5, 9);
  playout.setRunning(running);
  await pass(0.105);
  expect(seen).toMatchObject({ shown: [{ time: 5 }], openPictures: taken });
  await pass(0.02);
  expect(seen.openPictures).toBe(3);
  playout.setRunning(false);
  expect(vi.getTimerCount()).toBe(0);
});

it('chooses pictures ahead by the time that a background draw takes', async () => {
  const { playout, seen, video } = setUp(0.025);
  video(0, 3);
  playout.setRunning(true);
  await pass(3.1);
  expect(playout.quality).toEqual({ totalFrames: 75, droppedFrames: 0 });
  for (const { time, clock } of seen.shown.slice(25)) expect(Math.abs(time - clock)).toBeLessThan(0.017);
});

it('holds the clock while the audio is dry', async () => {
  const { playout, seen, audio } = setUp();
  audio(0, 9, (time) => (time === 1 ? 3 : 0));
  playout.setRunning(true);
  await pass(2);
  expect([playout.currentTime, seen.supplies.at(-1)]).toEqual([1, 'dry done']);
  await pass(1.5);
  expect([playout.currentTime, seen.supplies.at(-1)]).toEqual([1.5, 'ready done']);
});

it('does not wait for late pictures, but drops and counts them', async () => {
  const { playout, seen, video } = setUp();
  video(0, 9, (time) => (time === 1 ? 1.1 : 0));
  playout.setRunning(true);
  await pass(1.5);
  expect([playout.currentTime, seen.supplies.at(-1)]).toEqual([1.5, 'done dry']);
  await pass(1);
  expect(seen.shown.at(-1).time).toBeCloseTo(2.48);
  expect(playout.quality.droppedFrames).toBeGreaterThan(20);
  expect(playout.quality.totalFrames).toBe(playout.quality.droppedFrames + seen.shown.length);
});

it('keeps up at rate 16, with a source that pauses for a second', async () => {
  const { playout, seen, video, audio } = setUp();
  playout.setRate(16, true);
  video(0, 64);
  audio(0, 64, (time) => (time === 40 ? 1 : 0));
  playout.setRunning(true);
  await pass(4.01);
  expect(seen.ended).toBe(1);
  expect(seen.shown.at(-1).time).toBeCloseTo(63.96);
  for (const { time, clock } of seen.shown) expect(Math.abs(time - clock)).toBeLessThan(16 * 0.017);
});

it('presents and ends without animation frames', async () => {
  vi.stubGlobal('requestAnimationFrame', () => undefined);
  const { playout, seen, video } = setUp();
  video(0, 1);
  playout.setRunning(true);
  await pass(1.01);
  expect(seen.shown.length).toBeGreaterThan(8);
  expect([seen.shown.at(-1).time, seen.ended]).toEqual([0.96, 1]);
});

it('passes over a picture whose timestamp is far ahead, and still ends', async () => {
  const { playout, seen } = setUp();
  playout.setVideo(
    (async function* () {
      for (const time of [0, 1e6, 0.5]) yield { time, duration: 0.25, close() {} };
    })(),
  );
  playout.setRunning(true);
  await pass(1);
  expect(seen).toMatchObject({ shown: [{ time: 0 }, { time: 0.5 }], ended: 1 });
});

it('keeps its position when one source is replaced', async () => {
  const { playout, video, audio } = setUp();
  video(0, 9);
  audio(0, 9);
  playout.setRunning(true);
  await pass(1);
  video(0, 9, (time) => (time ? 0 : 0.5));
  await pass(1);
  expect(playout.currentTime).toBeCloseTo(2);
  audio(0, 9, (time) => (time ? 0 : 0.5));
  await pass(1);
  expect(playout.currentTime).toBeCloseTo(2.5);
});

it('reports a source that throws, and does not take that for its end', async () => {
  const { playout, seen } = setUp();
  const error = new Error('unreadable');
  playout.setAudio({ next: () => Promise.reject(error) });
  playout.setRunning(true);
  await pass(1);
  expect(seen).toMatchObject({ failures: [error], ended: 0 });
});

it('stays monotonic and bounded, never calls back from inside a call, and leaves nothing behind', async () => {
  const action = fc.constantFrom('moveTo', 'audio', 'video', 'noAudio', 'noVideo', 'run', 'pause', 'rate');
  const step = fc.tuple(action, fc.nat(3), fc.constantFrom(0, 0.01, 0.3));
  const script = fc.array(step, { size: 'medium', maxLength: 30 });
  const property = fc.asyncProperty(script, fc.constantFrom(0, 0.02), async (steps, drawTime) => {
    const { playout, seen, video, audio } = setUp(drawTime);
    let position = 0;
    for (const [name, n, wait] of steps) {
      const { calls } = seen;
      ({
        moveTo: () => playout.moveTo(n),
        audio: () => audio(position, 3, () => n / 20),
        video: () => video(position, 3, () => n / 50),
        noAudio: () => playout.setAudio(null),
        noVideo: () => playout.setVideo(null),
        run: () => playout.setRunning(true),
        pause: () => playout.setRunning(false),
        rate: () => playout.setRate([0, 0.5, 1, 16][n], true),
      })[name]();
      expect(seen.calls).toBe(calls);
      if (name === 'moveTo') position = n;
      await pass(wait);
      expect(playout.currentTime).toBeGreaterThanOrEqual(position);
      expect(seen.openPictures).toBeLessThanOrEqual(3);
      position = playout.currentTime;
    }
    playout.close();
    const { calls } = seen;
    await pass(1);
    expect(seen).toMatchObject({ calls, openPictures: 0, openSources: 0, failures: [] });
    expect(vi.getTimerCount()).toBe(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

it('steps to one of the next pictures in the same source, however slowly they come, and to no other', async () => {
  const { playout, seen, video } = setUp();
  video(0, 9, () => 0.5);
  await pass(0.6);
  for (const time of [0.04, 0.09, 0.2]) {
    expect([playout.stepTo(time), playout.videoSupply, playout.currentTime]).toEqual([true, 'empty', time]);
    while (playout.videoSupply === 'empty') await pass(0.1);
  }
  expect(seen.shown.map(({ time }) => time)).toEqual([0, 0.04, 0.08, 0.2]);
  expect([0.1, 0.21, 3].map((time) => playout.stepTo(time))).toEqual([false, false, false]);
});

it('does not hold the clock for sound that catches up, until it has', async () => {
  const { playout, video, audio } = setUp();
  video(0, 9);
  playout.setRunning(true);
  audio(0, 9, (time) => (time === 0 ? 0.5 : time === 2 ? 5 : 0), true);
  await pass(0.4);
  expect([playout.audioSupply, playout.currentTime]).toEqual(['empty', expect.closeTo(0.4)]);
  await pass(3);
  expect([playout.audioSupply, playout.currentTime]).toEqual(['dry', expect.closeTo(2)]);
});
