import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createRig, KEY_FRAME_INTERVAL, LENGTH } from './support/session-rig.js';

const KINDS = ['file', 'live', 'media-source'];

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** A Session that shows its first picture, with the media there up to `received`. */
async function loaded(kind, { received = LENGTH, complete, ...options } = {}) {
  const rig = createRig(kind, options);
  rig.session.announce();
  rig.receive(received, { complete });
  await rig.decode();
  rig.events.length = 0;
  return rig;
}

describe.each(KINDS)('%s', (kind) => {
  test('neither plays nor reads ahead before the first picture', async () => {
    const rig = createRig(kind);
    rig.session.setReadAhead(true);
    rig.session.announce();
    rig.setPlaying(true);
    rig.receive(LENGTH);
    await rig.pass(1);
    expect([rig.events, rig.playout.running, rig.readsAhead]).toEqual([[], false, false]);
    await rig.decode();
    expect([rig.events, rig.playout.running, rig.readsAhead]).toEqual([['enough'], true, true]);
  });

  test('stalls where the data stops, resumes, and ends once', async () => {
    const rig = await loaded(kind, { received: 5 });
    rig.setPlaying(true);
    await rig.pass(7);
    expect([rig.events.at(-1), rig.playout.running, rig.session.currentTime]).toEqual([
      'current',
      false,
      expect.closeTo(5),
    ]);
    rig.events.length = 0;
    rig.receive(LENGTH);
    await rig.decode();
    await rig.pass(7);
    expect([rig.events, rig.playout.running, rig.session.currentTime]).toEqual([['enough', 'ended'], false, LENGTH]);
  });

  test.each([
    ['a seek', [[5]], 5, []],
    ['the last of two seeks', [[7], [3]], 3, []],
    ['a fast seek', [[5, true]], 4, []],
    ['a fast seek whose key frame is not ahead', [[1, true]], 1, []],
    ['a seek that supersedes a fast one', [[7, true], [3]], 3, []],
    ['a seek to the end', [[LENGTH]], LENGTH, ['ended']],
    ['a fast seek to the end', [[LENGTH, true]], LENGTH, ['ended']],
  ])('%s lands and reports once', async (_, seeks, time, after) => {
    const rig = await loaded(kind);
    for (const seek of seeks) rig.session.seek(...seek);
    expect(rig.events).toEqual([]);
    await rig.decode();
    expect(rig.events).toEqual(['metadata', 'current', 'seeked', 'enough', ...after]);
    expect(rig.session.currentTime).toBe(time);
  });

  test('closed from inside a report, it reports no more', async () => {
    const rig = await loaded(kind);
    rig.onEvent = (event) => event === 'seeked' && rig.session.close();
    rig.session.seek(LENGTH);
    await rig.decode();
    expect(rig.events).toEqual(['metadata', 'current', 'seeked']);
  });

  test('off screen, it decodes no video, and still plays on past the sound to the end', async () => {
    const rig = await loaded(kind, { ends: { audio: 3, video: LENGTH } });
    rig.setPlaying(true);
    rig.setVisible(false);
    await rig.pass(6);
    expect([rig.events, rig.playout.sources.video, rig.playout.running]).toEqual([[], null, true]);
    await rig.pass(6);
    expect([rig.events, rig.session.currentTime]).toEqual([['ended'], LENGTH]);
    expect(rig.playout.sources.video).not.toBeNull();
  });
});

test.each([
  ['file', 20, ['duration 10', 'ended'], 10],
  ['file', 10.25, ['ended'], 10.25],
  ['live', Infinity, ['duration 10', 'ended'], 10],
  ['media-source', 20, ['ended'], 20],
])('a %s of 10 s that states %d s ends with %j', async (kind, duration, events, time) => {
  const rig = await loaded(kind, { duration });
  rig.setPlaying(true);
  await rig.pass(11);
  expect([rig.events, rig.session.currentTime]).toEqual([events, time]);
});

test('a seek to the duration of a MediaSource waits for endOfStream()', async () => {
  const rig = await loaded('media-source', { complete: false });
  rig.session.seek(LENGTH);
  await rig.decode();
  expect(rig.events).toEqual(['metadata']);
  rig.receive(LENGTH);
  await rig.decode();
  expect(rig.events).toEqual(['metadata', 'current', 'seeked', 'enough', 'ended']);
});

test('replaced packets are decoded anew from the position, with no event', async () => {
  const rig = await loaded('media-source');
  rig.setPlaying(true);
  await rig.pass(2);
  rig.session.state.packetsReplaced();
  await rig.settle();
  expect(rig.readsFrom.video).toBeCloseTo(2);
  expect([rig.events, rig.playout.running]).toEqual([[], true]);
});

describe('any sequence of commands and reports', () => {
  const time = fc.nat(2 * LENGTH).map((halves) => halves / 2);
  const step = fc.oneof(
    fc.tuple(fc.constantFrom('setPlaying', 'setVisible'), fc.boolean()),
    fc.tuple(fc.constant('seek'), time, fc.boolean()),
    fc.tuple(fc.constant('seekOn'), time, fc.constantFrom('current', 'seeked', 'enough', 'ended')),
    fc.tuple(fc.constantFrom('receive', 'pass'), time),
    fc.tuple(fc.constantFrom('decode', 'packetsReplaced')),
  );

  /** Follows the Session as the element would, and lists each breach of the Player contract. */
  function modelOf(rig) {
    const { session, playout } = rig;
    const model = { breaches: [], readiness: 'metadata', seek: null, ended: false, inCommand: false, received: 0 };
    const check = (holds, rule) => holds || model.breaches.push(rule);
    const command = (run) => {
      model.inCommand = true;
      run();
      model.inCommand = false;
    };
    const seek = (target, fast = false) => {
      Object.assign(model, { seek: { target, fast }, ended: false });
      command(() => session.seek(target, fast));
    };
    let trigger;
    rig.onEvent = (event) => {
      check(!model.inCommand, 'no report comes from inside a command');
      if (event === 'seeked') {
        const early = model.seek?.target - session.currentTime;
        check(early === 0 || (model.seek?.fast && early > 0 && early < KEY_FRAME_INTERVAL), 'only the last seek lands');
        check(model.readiness !== 'metadata' && playout.videoSupply !== 'empty', 'seeked follows its picture');
        model.seek = null;
      } else if (event === 'ended') {
        check(!model.ended && !model.seek && session.currentTime === LENGTH, 'ended comes once, at the duration');
        model.ended = true;
      } else model.readiness = event;
      if (event !== trigger?.event) return;
      const { target } = trigger;
      trigger = undefined;
      seek(target);
    };
    const actions = {
      ...rig,
      seek,
      seekOn(target, event) {
        trigger = { target, event };
      },
      setPlaying: (playing) => command(() => rig.setPlaying(playing)),
      receive(time) {
        model.received = Math.max(model.received, time);
        rig.receive(model.received);
      },
      packetsReplaced() {
        model.ended = false;
        command(() => session.state.packetsReplaced());
      },
    };
    model.run = async (name, ...args) => {
      await actions[name](...args);
      await rig.settle();
      const isReady = model.readiness === 'future' || model.readiness === 'enough';
      const shouldRun = rig.settings.playing && isReady && !model.seek && !model.ended;
      check(playout.running === shouldRun, 'the clock runs exactly while the element would say that it plays');
    };
    return model;
  }

  test.each(KINDS)('keeps the Player contract, and can still be played to the end (%s)', async (kind) => {
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
      const rig = createRig(kind);
      const model = modelOf(rig);
      try {
        rig.session.announce();
        for (const step of steps) await model.run(...step);
        for (const step of [['seekOn'], ['receive', LENGTH], ['decode'], ['setPlaying', true], ['pass', LENGTH + 1]])
          await model.run(...step);
      } finally {
        rig.session.close();
      }
      expect(model).toMatchObject({ breaches: [], seek: null, ended: true });
      expect(vi.getTimerCount()).toBe(0);
    });
    await fc.assert(property, { seed: 15, numRuns: 100 });
  });
});
