import { expect, it } from 'vitest';
import { RECORDER_ROUTE, recordSpeakers } from '../../packages/renderer/test/support/recorder.js';
import { pitchOf } from '../../packages/renderer/test/support/signals.js';
import { useBrowser } from '../support/browser.js';

const session = useBrowser({ routes: RECORDER_ROUTE });
const TOLERANCE = 0.04;

/** Runs in the page. Flashes are read off the canvas and beeps off the speakers, so neither trusts the player's clock. */
function syncHelpers() {
  const flashes = [];
  let lit = true;
  for (const name of ['drawImage', 'putImageData']) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      draw.apply(this, values);
      const bright = this.getImageData(1, 1, 1, 1).data[0] > 128;
      if (bright && !lit && audioContexts.length && !video.seeking) flashes.push(heardNow());
      lit = bright;
    };
  }

  function beeps() {
    const onsets = [];
    let lastLoud = -1;
    for (const [time, samples] of recorded) {
      if (!samples.some((sample) => Math.abs(sample) > 0.2)) continue;
      if (time - lastLoud > 0.05) onsets.push(time);
      lastLoud = time;
    }
    return onsets;
  }

  /**
   * Seconds by which each flash trails the nearest beep, until three in a row are within `tolerance` or `count` have
   * passed. A busy machine delays a picture here and there, but a real offset moves them all.
   */
  window.measureLags = async (tolerance, count) => {
    const lags = [];
    flashes.length = 0;
    while (lags.length < count && !(lags.length >= 3 && lags.slice(-3).every((lag) => Math.abs(lag) < tolerance))) {
      await until(() => flashes.length);
      const flash = flashes.shift();
      await until(() => recorded.at(-1)?.[0] > flash + 0.15);
      lags.push(
        beeps()
          .map((beep) => flash - beep)
          .sort((a, b) => Math.abs(a) - Math.abs(b))[0],
      );
    }
    return lags;
  };
}

const open = (name) =>
  session.open(`<any-video id="video" loop src="/media/rendering/${name}"></any-video>`, {
    init: `(${recordSpeakers})(); (${syncHelpers})()`,
    viewport: { width: 80, height: 60 },
  });

it.each(['flashes.mp4', 'flashes.mkv'])('keeps flash and beep of %s within 40 ms, also after seeks', async (name) => {
  const page = await open(name);
  await page.evaluate(() => video.play());
  for (const target of [undefined, 6.83, 1.31]) {
    const lags = await page.evaluate(
      async ([target, tolerance]) => {
        if (target) {
          video.currentTime = target;
          await once(video, 'seeked');
        }
        return measureLags(tolerance, 40);
      },
      [target, TOLERANCE],
    );
    expect(Math.max(...lags.slice(-3).map(Math.abs)), `from ${target ?? 0}: ${lags}`).toBeLessThan(TOLERANCE);
  }
});

it('measures the offset of a clip whose flashes are 120 ms late', async () => {
  const page = await open('flashes-late.mp4');
  const lags = await page.evaluate((tolerance) => video.play().then(() => measureLags(tolerance, 4)), TOLERANCE);
  // The same figure as above, which shows that the check can fail. One flash alone may be delayed up to the next beep.
  expect(Math.max(...lags.slice(-3).map(Math.abs))).toBeGreaterThan(TOLERANCE);
});

it('keeps the pitch at other rates, unless preservesPitch is off', async () => {
  const page = await open('tone.mp3');
  for (const [playbackRate, preservesPitch, pitch] of [
    [2, true, 440],
    [2, false, 880],
    [0.5, true, 440],
    [0.5, false, 220],
  ]) {
    const { samples, sampleRate } = await page.evaluate(
      async (pace) => {
        await Object.assign(video, pace).play();
        await until(() => audioContexts.length);
        await record(0.3);
        // An unbroken stretch, since a busy machine may starve the decoder.
        let last;
        await until(() => {
          last = recorded.slice(-60).map(([, samples]) => [...samples]);
          return last.every((samples) => samples.some((sample) => Math.abs(sample) > 0.3));
        });
        return { samples: last.flat(), sampleRate: audioContexts[0].sampleRate };
      },
      { playbackRate, preservesPitch },
    );
    expect(Math.abs(pitchOf(samples, sampleRate) / pitch - 1)).toBeLessThan(0.02);
  }
});
