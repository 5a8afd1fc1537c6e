import { expect, it } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { median, RECORDER_ROUTE, recordSpeakers } from '../support/recorder.js';
import { peak, steepest } from '../support/signals.js';

const session = useBrowser({
  entry: 'packages/renderer/src/index.ts',
  routes: RECORDER_ROUTE,
  launch: { args: ['--js-flags=--expose-gc'] },
});

function playoutHelpers() {
  window.sound = async function* (wave, end, sampleRate = 32000) {
    for (let frame = 0; frame < end * sampleRate; frame += 960) {
      const samples = Float32Array.from({ length: 960 }, (_, i) => wave((frame + i) / sampleRate));
      yield { time: frame / sampleRate, sampleRate, channels: [samples], channelMask: 0 };
    }
  };

  window.start = (source, { volume = 1, ...options } = {}) => {
    let ended, failed;
    const finished = new Promise((...settle) => {
      [ended, failed] = settle;
    });
    const playout = Lib.createPlayout({ supplyChanged() {}, presented() {}, ended, failed }, options);
    playout.setVolume(volume);
    playout.setAudio(source);
    playout.setRunning(true);
    return Object.assign(playout, { finished });
  };

  /** Each sample tells its own media time. */
  window.ramp = () => sound((time) => time / 100, 100);

  /** Over the next half second of the ramp, by how many seconds the clock leads what is heard, at 20 moments. */
  window.clockErrors = async (playout, rate = 1) => {
    await record(0.1);
    await until(() => recorded.at(-1)[1][0] > 0);
    await record(0.3);
    const moments = [];
    while (moments.length < 20) {
      moments.push([heardNow(), playout.currentTime]);
      await record(0.02);
    }
    await until(() => recorded.at(-1)[0] > moments.at(-1)[0]);
    return moments.map(([heard, clock]) => (clock - 100 * recorded.find(([time]) => time >= heard)[1][0]) / rate);
  };
}

const open = (extra = () => {}) =>
  session.open('', { init: `(${recordSpeakers})(); (${playoutHelpers})(); (${extra})()` });

it('keeps the clock on what is heard, through a seek, a new rate, a new source and an interruption', async () => {
  const page = await open();
  const errors = await page.evaluate(async () => {
    const playout = start(ramp());
    await until(() => audioContexts.length);
    const errors = { start: await clockErrors(playout) };
    playout.moveTo(20);
    playout.setAudio(ramp());
    errors.seek = await clockErrors(playout);
    playout.setRate(2, false);
    errors.rate = await clockErrors(playout, 2);
    playout.setRate(1, true);
    playout.setAudio(ramp());
    errors.source = await clockErrors(playout);
    await audioContexts[0].suspend();
    const interrupted = playout.currentTime;
    await until(() => playout.currentTime > interrupted + 0.5);
    await audioContexts[0].resume();
    errors.interruption = await clockErrors(playout);
    return errors;
  });
  for (const [step, values] of Object.entries(errors)) expect(Math.abs(median(values)), step).toBeLessThan(0.015);
});

it('plays all of a 30 ms clip from a cold start, then suspends the context', async () => {
  const page = await open();
  const seconds = await page.evaluate(async () => {
    await start(sound(() => 0.5, 0.03)).finished;
    await until(() => audioContexts[0].state === 'suspended');
    return recordedSamples().filter((sample) => sample > 0.01).length / audioContexts[0].sampleRate;
  });
  expect(seconds).toBeCloseTo(0.03, 3);
});

it('does not click at a pause, a seek or a change of volume', async () => {
  const page = await open();
  const heard = await page.evaluate(async () => {
    const level = (value) => sound(() => value, 100);
    const reach = (value) => until(() => Math.abs(recorded.at(-1)?.[1][0] - value) < 0.001);
    const playout = start(level(0.8));
    await reach(0.8);
    playout.setVolume(0.25);
    await reach(0.2);
    playout.setRunning(false);
    await reach(0);
    playout.setVolume(0.5);
    playout.setRunning(true);
    await reach(0.4);
    playout.moveTo(5);
    playout.setAudio(level(-0.8));
    await reach(-0.4);
    playout.close();
    await reach(0);
    return recordedSamples();
  });
  expect(peak(heard)).toBeCloseTo(0.8, 2);
  expect(steepest(heard)).toBeLessThan(0.01);
});

it('makes no context while muted, unless the sound is tapped before the volume', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const playout = start(
      sound(() => 0.5, 100),
      { volume: 0 },
    );
    playout.unlock();
    await until(() => playout.currentTime > 0.1);
    const contexts = audioContexts.length;
    const tap = playout.audioOutput('before-volume');
    const analyser = tap.connect(new AnalyserNode(tap.context));
    const sample = new Float32Array(1);
    await until(() => analyser.getFloatTimeDomainData(sample) || sample[0] > 0.49);
    return { contexts, speakers: recordedSamples().some(Boolean) };
  });
  expect(seen).toEqual({ contexts: 0, speakers: false });
});

it('runs on while the context is blocked, and the sound joins in when it starts', async () => {
  const page = await open();
  const errors = await page.evaluate(async () => {
    const playout = start(null);
    const { context } = playout.audioOutput();
    await context.suspend();
    context.resume = () => new Promise(() => {});
    playout.setAudio(ramp());
    await until(() => playout.currentTime > 2.2);
    delete context.resume;
    playout.unlock();
    return clockErrors(playout);
  });
  expect(Math.abs(median(errors))).toBeLessThan(0.015);
});

it('names the worklet when it does not load', async () => {
  const page = await open();
  const playing = page.evaluate(() => start(ramp(), { locateAsset: (url) => new URL('/gone.js', url) }).finished);
  await expect(playing).rejects.toThrow(/Could not load http.*\/gone\.js/);
});

it('refills and ends in a hidden page whose timers never fire', async () => {
  const page = await open();
  const ends = await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.setTimeout = window.requestAnimationFrame = () => 0;
    const silentFilm = start(null);
    silentFilm.setVideo(
      (async function* () {
        for (let i = 0; i < 8; i++) yield { time: i / 8, duration: 1 / 8, close() {} };
      })(),
    );
    const playouts = [start(sound(() => 0.5, 2.4)), silentFilm];
    return Promise.all(playouts.map((playout) => playout.finished.then(() => playout.currentTime)));
  });
  expect(ends).toEqual([2.4, 1]);
});

it('sounds on a page that has no AudioWorklet', async () => {
  const page = await open();
  const level = await page.evaluate(async () => {
    const playout = start(null);
    Object.defineProperty(playout.audioOutput().context, 'audioWorklet', { value: undefined });
    playout.setAudio(sound(() => 0.5, 100));
    await until(
      () => recorded.at(-1)?.[1].every((sample) => Math.abs(sample - 0.5) < 0.001) && playout.currentTime > 0.2,
    );
    playout.setRunning(false);
    await until(() => recorded.at(-1)[1][0] === 0);
    return playout.currentTime;
  });
  expect(level).toBeGreaterThan(0.2);
});

it('lets a paused playout be collected, but not a playing one, and shares one context', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    const [paused, playing] = [0, 1].map(() => new WeakRef(start(ramp())));
    await until(() => paused.deref().currentTime > 0.1);
    paused.deref().setRunning(false);
    for (let round = 0; round < 50 && paused.deref(); round++) {
      await sleep(10);
      await gc({ type: 'major', execution: 'async' });
    }
    return { paused: !!paused.deref(), playing: !!playing.deref(), contexts: audioContexts.length };
  });
  expect(seen).toEqual({ paused: false, playing: true, contexts: 1 });
});
