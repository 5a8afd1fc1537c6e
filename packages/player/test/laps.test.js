import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Laps } from '../src/session/laps';

const FRAME = 1 / 8;

/** Laps over tracks that end at `ends`, and a playout that takes up to 2 s of sound and three pictures ahead. */
function start(ends, duration, { from = 0, delay = 0, isMuted = false } = {}) {
  const playout = {
    moveTo: (time) => Object.assign(playout, { currentTime: time, end: Infinity }),
    endAt: (end) => Object.assign(playout, { end }),
  };
  const rig = { playout, taken: { audio: [], video: [] }, reads: 0 };
  const sources = {};
  const read = (type) => (start) => {
    rig.reads++;
    return (async function* () {
      for (let time = start; time < ends[type]; time += FRAME)
        yield { time, own: time, duration: FRAME, sampleRate: 8, channels: [[0]], close() {} };
    })();
  };
  const restartSound = () => {
    sources.audio?.items.return();
    rig.taken.audio = rig.taken.audio.filter(({ time }) => time < playout.currentTime);
    sources.audio = { items: laps.sound(read('audio'), Math.max(0, laps.time - delay), delay), ahead: 2 };
  };
  const laps = new Laps(playout, { duration: () => duration, hasTrack: (type) => type in ends, restartSound });
  const seek = (time) => {
    for (const source of Object.values(sources)) source.items.return();
    laps.moveTo(time);
    rig.taken = { audio: [], video: [] };
    if ('audio' in ends && !isMuted) restartSound();
    if ('video' in ends) sources.video = { items: laps.pictures(read('video')), ahead: 3 * FRAME };
  };
  const fill = async (type, source = sources[type]) => {
    if (!source || source.isBusy) return;
    source.isBusy = true;
    while (!source.isDone && (source.last ?? 0) < playout.currentTime + source.ahead) {
      const { value, done } = await source.items.next();
      if (source !== sources[type]) return;
      if (done) source.isDone = true;
      else source.last = rig.taken[type][rig.taken[type].push(value) - 1].time;
    }
    source.isBusy = false;
  };
  laps.setLoop(true);
  seek(from);
  return Object.assign(rig, {
    laps,
    seek,
    sources,
    /** Plays until `time` or the end, and gives the lengths of the laps that it passed. */
    async playTo(time) {
      const lengths = [];
      while (playout.currentTime < Math.min(time, playout.end)) {
        for (const type of ['audio', 'video']) fill(type);
        await new Promise(setImmediate);
        const all = Object.values(sources);
        if (all.every(({ isDone, last = 0 }) => isDone && last + FRAME <= playout.currentTime)) break;
        playout.currentTime += FRAME;
        lengths.push(laps.wrap());
      }
      return lengths.filter(Boolean);
    },
  });
}

const frames = (min, max) => fc.integer({ min, max }).map((count) => count * FRAME);

it('gives every item of every lap once, shifted by the length of the longer track', async () => {
  const tracks = fc.record({ audio: frames(1, 30), video: frames(1, 30) }, { requiredKeys: [] });
  const property = fc.asyncProperty(tracks, frames(0, 4), async (ends, delay) => {
    const length = Math.max(...Object.values(ends));
    fc.pre(length > 0);
    const rig = start(ends, length, { delay });
    expect(await rig.playTo(3 * length)).toEqual([length, length, length]);
    for (const [type, end] of Object.entries(ends)) {
      const times = rig.taken[type].map(({ time }) => time - (type === 'audio' ? delay : 0));
      const lap = Array.from({ length: end / FRAME }, (_, index) => index * FRAME);
      expect(times.slice(0, 3 * lap.length)).toEqual([0, 1, 2].flatMap((n) => lap.map((time) => time + n * length)));
    }
    for (const { time, own } of rig.taken.video) if (time >= 3 * length) expect(rig.laps.mediaTime(time)).toBe(own);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

it('takes the length of sound alone from its samples, whatever the duration says', async () => {
  expect(await start({ audio: 3 }, 3.4, { from: 1 }).playTo(6)).toEqual([3, 3]);
});

it.each([3, 5, 60])(
  'loses no picture of 4 s that are said to last %d, and loops rightly after one seek',
  async (said) => {
    const rig = start({ audio: 3, video: 4 }, said);
    expect(await rig.playTo(100)).toEqual([]);
    expect([rig.playout.currentTime, rig.taken.video.length, rig.laps.reached]).toEqual([4, 32, 4]);
    rig.seek(0);
    expect(await rig.playTo(8)).toEqual([4, 4]);
  },
);

it('does not hold the last picture of a muted file that is cut short', async () => {
  const rig = start({ audio: 4, video: 4 }, 60, { isMuted: true });
  expect([await rig.playTo(100), rig.playout.currentTime]).toEqual([[], 4]);
  rig.seek(0);
  expect(await rig.playTo(8)).toEqual([4, 4]);
});

it('ends with the current lap when the loop is turned off, though later ones are queued', async () => {
  const rig = start({ audio: 0.5, video: 0.5 }, 0.5);
  await rig.playTo(1.25);
  rig.laps.setLoop(false);
  expect(await rig.playTo(100)).toEqual([]);
  expect([rig.playout.currentTime, rig.laps.time]).toEqual([1.5, 0.5]);
});

it('starts no read for a source that the playout has dropped, nor for a track that has nothing', async () => {
  const dropped = start({ audio: 0, video: 0 }, 1, { from: 0.5 });
  await Promise.all(Object.values(dropped.sources).flatMap(({ items }) => [items.next(), items.return()]));
  expect(dropped.reads).toBe(2);
  const empty = start({ audio: 0 }, 1);
  await empty.playTo(5);
  expect(empty.reads).toBe(2);
});
