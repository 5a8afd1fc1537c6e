// Sound that must not break: through a blocked page, and across the wrap of a loop.
import { expect, test } from 'vitest';
import { RECORDER_ROUTE, recordSpeakers } from '../../packages/renderer/test/support/recorder.js';
import { useBrowser } from '../support/browser.js';

const RATE = 48000;

/** A WAV file of floats, in which each sample tells its own time: `0.1 + time / 100`. */
function ramp(seconds) {
  const samples = Float32Array.from({ length: seconds * RATE }, (_, index) => 0.1 + index / RATE / 100);
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + samples.byteLength, 4);
  for (const [index, value] of [16, 0x10003, RATE, 4 * RATE, 0x200004].entries())
    header.writeUInt32LE(value, 16 + 4 * index);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

const session = useBrowser({
  routes: {
    ...RECORDER_ROUTE,
    '/ramp.wav': (_request, response, url) => response.end(ramp(Number(url.searchParams.get('seconds')))),
  },
});

function helpers() {
  // At the file's own rate, samples reach the speakers untouched.
  window.AudioContext = class extends AudioContext {
    constructor() {
      super({ sampleRate: 48000 });
    }
  };
  window.load = async (source, properties, name = 'any-video') => {
    const url = typeof source === 'number' ? `/ramp.wav?seconds=${source}` : source;
    const src = URL.createObjectURL(await (await fetch(url)).blob());
    const element = Object.assign(document.createElement(name), { src, preload: 'auto', ...properties });
    element.style.width = '32px';
    await once(document.body.appendChild(element), 'canplaythrough');
    return element;
  };
  /** The media time of each sample that was heard, from the first at full level. Silence is -10. */
  window.heardTimes = () => {
    const times = recordedSamples().map((sample) => (sample - 0.1) * 100);
    return times.slice(times.findIndex((time) => time > -10) + 480);
  };
  /** Each place where the sound is not the next sample of the file, as `[from, to]` in milliseconds. */
  window.breaks = (times) =>
    times.flatMap((time, index) =>
      index && Math.abs(time - times[index - 1] - 1 / 48000) > 0.5 / 48000
        ? [[times[index - 1], time].map((value) => Math.round(value * 1000) + 0 || 0)]
        : [],
    );
  window.log = (element) => {
    const events = [];
    for (const type of ['seeking', 'waiting', 'seeked', 'canplay', 'playing', 'canplaythrough', 'pause', 'ended'])
      element.addEventListener(type, () => events.push(type));
    return events;
  };
}

const open = () => session.open('', { init: `(${recordSpeakers})(); (${helpers})()` });

test('the sound goes on, sample for sample, through a block of the page that outlasts its queue', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const video = await load(20);
    await video.play();
    await until(() => video.currentTime > 1 && recorded.at(-1)?.[1][0] > 0.1);
    const events = log(video);
    const [context] = audioContexts;
    recorded.length = 0;
    const from = video.currentTime;
    for (const end = context.currentTime + 3.5; context.currentTime < end; );
    await until(() => video.currentTime > from + 4);
    const times = heardTimes();
    // A pause needs the samples that the page was not there to take.
    video.pause();
    await until(() => recorded.at(-1)[1][0] === 0);
    recorded.length = 0;
    const paused = video.currentTime;
    video.play();
    await until(() => heardTimes().at(-1) > paused + 0.3);
    const resumed = heardTimes();
    return { events, span: times.at(-1) - times[0], breaks: [times, resumed].map(breaks), skip: resumed[0] - paused };
  });
  expect(result).toMatchObject({ events: ['pause', 'playing'], breaks: [[], []] });
  expect(result.span).toBeGreaterThan(3.5);
  expect(result.skip).toBeCloseTo(0.01, 2);
});

test('a loop goes from its last sample to its first, and plays none of the next lap once it is turned off', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const video = await load(1);
    video.loop = true;
    await video.play();
    for (let lap = 0; lap < 2; lap++) await once(video, 'seeked');
    video.loop = false;
    await once(video, 'ended');
    await record(0.2);
    const times = heardTimes();
    const last = times.findLastIndex((time) => time > -10);
    return {
      breaks: breaks(
        times.slice(
          times.findIndex((time) => time > 0.9),
          last - 480,
        ),
      ),
      endsAt: times[last - 480] + 0.01,
      state: [video.currentTime, video.played.length, video.played.end(0)],
    };
  });
  expect(result.breaks.length).toBeGreaterThanOrEqual(2);
  expect(result.breaks).toEqual(result.breaks.map(() => [1000, 0]));
  expect(result.endsAt).toBeCloseTo(1, 2);
  expect(result.state).toEqual([1, 1, 1]);
});

test("a wrap has the events of the browser's own, and its pictures follow without a restart of the playout", async () => {
  const page = await open();
  const { native, ours, nodes, mediaTimes, duration } = await page.evaluate(async () => {
    let nodes = 0;
    window.AudioWorkletNode = class extends AudioWorkletNode {
      constructor(context, name, options) {
        super(context, name, options);
        if (name === 'anyvideo') nodes++;
      }
    };
    const mediaTimes = [];
    let duration;
    const wrap = async (name) => {
      const video = await load('/media/files/plain.mp4', { loop: true }, name);
      duration = video.duration;
      video.currentTime = duration - 1;
      await once(video, 'seeked');
      await Promise.all([video.play(), once(video, 'playing')]);
      await once(video, 'timeupdate');
      const events = log(video);
      video.addEventListener('seeking', () => events.push(`${video.seeking} at ${video.currentTime}`));
      await once(video, 'seeked');
      do
        mediaTimes.push(
          await new Promise((resolve) => video.requestVideoFrameCallback((_, frame) => resolve(frame.mediaTime))),
        );
      while (mediaTimes.at(-1) > duration - 1);
      await until(() => events.includes('canplaythrough'));
      video.remove();
      return events.slice(events.indexOf('seeking'));
    };
    return { native: await wrap('video'), ours: await wrap('any-video'), nodes, mediaTimes, duration };
  });
  expect(ours).toEqual(native);
  expect(nodes).toBe(1);
  expect(Math.max(...mediaTimes)).toBeLessThan(duration);
});

test('the first pictures of the next lap are decoded while the last one is still shown', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const video = await load('/media/files/plain.mp4', { decoder: 'wasm' });
    const count = () => video.getStats().tracks[0].framesDecoded;
    await once(Object.assign(video, { currentTime: 3.92 }), 'seeked');
    const before = count();
    const events = log(video);
    // This decodes the last group, of ten pictures, once more at most. Any further picture is of the next lap.
    video.loop = true;
    await until(() => count() > before + 10);
    return { hasWrapped: events.includes('seeking'), time: video.currentTime };
  });
  expect(result).toEqual({ hasWrapped: false, time: 3.92 });
});

test('audioDelay shifts the sound against the position, either way, and stays for the next source', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const video = await load(20, { audioDelay: 0.5 });
    /** By how much the first sound after a pause is behind the position. */
    const lag = async () => {
      const from = video.currentTime;
      recorded.length = 0;
      video.play();
      // A busy machine may starve the decoder at the start, and the fades would then misstate the time.
      const firstSteady = (times) => times.find((time, index) => Math.abs(times[index + 480] - time - 0.01) < 1e-5);
      await until(() => firstSteady(heardTimes()));
      const first = firstSteady(heardTimes());
      video.pause();
      await until(() => recorded.at(-1)[1][0] === 0);
      return from - first;
    };
    const seek = () => once(Object.assign(video, { currentTime: 5 }), 'seeked');
    await seek();
    const lags = [await lag()];
    video.audioDelay = -2;
    lags.push(await lag());
    video.load();
    await once(video, 'canplaythrough');
    await seek();
    lags.push(await lag());
    try {
      video.audioDelay = Number.NaN;
    } catch ({ name }) {
      return { lags, refusal: [name, video.audioDelay] };
    }
  });
  expect(result.lags).toEqual([0.5, -2, -2].map((lag) => expect.closeTo(lag, 1)));
  expect(result.refusal).toEqual(['TypeError', -2]);
});
