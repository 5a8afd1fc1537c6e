import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';

const session = useBrowser();
const countDown = (from, to) => Array.from({ length: from - to + 1 }, (_, index) => from - index);

/** Runs in the page. The clips have ten frames a second, and `shown` lists those that reach the screen by their luma. */
function helpers() {
  window.shown = [];
  for (const name of ['drawImage', 'putImageData']) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      draw.apply(this, values);
      const frame = Math.round((this.getImageData(8, 8, 1, 1).data[1] * 219) / 255 / 2);
      if (this.canvas.isConnected && shown.at(-1) !== frame) shown.push(frame);
    };
  }
  window.seekTo = (time) => {
    v.currentTime = time;
    return once(v, 'seeked');
  };
  window.record = (target, types, log = []) => {
    for (const type of types.split(' ')) target.addEventListener(type, () => log.push(type));
    return log;
  };
}

async function open(name, attributes = '', tag = 'any-video') {
  const html = `<${tag} id="v" preload="auto" ${attributes} src="/media/${name}"></${tag}>`;
  const page = await session.open(html, { init: helpers });
  await page.evaluate(() => until(() => v.readyState === 4));
  return page;
}

it.each([
  ['plain.mp4', 'webcodecs'],
  ['open-gop.mpg', 'wasm'],
])('plays %s from its end to its start, and then forwards again', async (name, decoder) => {
  const page = await open(`files/${name}`, `decoder="${decoder}"`);
  const seen = await page.evaluate(async () => {
    const cue = new VTTCue(1, 3, 'Hello');
    v.addTextTrack('subtitles').addCue(cue);
    await seekTo(v.duration);
    await until(() => v.ended);
    await sleep(0);
    const events = record(cue, 'enter exit', record(v, 'seeking ended pause'));
    const before = v.getVideoPlaybackQuality();
    shown.length = 0;
    v.playbackRate = -2;
    const endedOnceTurned = v.ended;
    await v.play();
    await new Promise((resolve) => v.addEventListener('timeupdate', () => v.currentTime || resolve()));
    await until(() => shown.at(-1) === 0);
    const backwards = {
      shown: [...shown],
      frames: v.getVideoPlaybackQuality().totalVideoFrames - before.totalVideoFrames,
      state: [endedOnceTurned, v.ended, v.paused, v.played.length, v.played.start(0), v.played.end(0) === v.duration],
      time: v.currentTime,
      events: [...events],
    };
    v.playbackRate = 1;
    await until(() => shown.at(-1) >= 2);
    return backwards;
  });
  expect(seen.state).toEqual([false, false, false, 1, 0, true]);
  expect(seen.time).toBe(0);
  expect(seen.events).toEqual(['enter', 'exit']);
  expect(seen.shown[0]).toBe(39);
  expect(seen.shown).toEqual([...new Set(seen.shown)].sort((a, b) => b - a));
  // A busy machine drops some, which are counted.
  expect(seen.shown.length).toBeGreaterThan(4);
  expect(seen.frames).toBeGreaterThan(30);
});

it('seeks and pauses while playing backwards', async () => {
  const page = await open('files/plain.mp4');
  const [time, frame] = await page.evaluate(async () => {
    v.playbackRate = -0.5;
    await v.play();
    await seekTo(3.55);
    await until(() => v.currentTime < 3.35);
    v.pause();
    const time = v.currentTime;
    await until(() => shown.at(-1) === Math.floor(v.currentTime * 10));
    return [time, shown.at(-1)];
  });
  expect(frame).toBe(Math.floor(time * 10));
  expect(frame).toBeLessThan(34);
});

it('moves back through sound in silence', async () => {
  const page = await open('rendering/tone.mp3', '', 'any-audio');
  const seen = await page.evaluate(async () => {
    let runs = 0;
    window.AudioWorkletNode = new Proxy(AudioWorkletNode, {
      construct: (Node, values) => ++runs && new Node(...values),
    });
    await seekTo(8);
    v.playbackRate = -16;
    await v.play();
    await until(() => v.currentTime === 0);
    const backwards = { runs, played: [v.played.start(0), v.played.end(0)] };
    v.playbackRate = 1;
    await until(() => runs);
    return backwards;
  });
  expect(seen).toEqual({ runs: 0, played: [0, 8] });
});

it('steps back without decoding each time', async () => {
  const page = await open('files/plain.mp4');
  const seen = await page.evaluate(async () => {
    await seekTo(2.95);
    await seekTo(2.85);
    const work = () => v.getStats().tracks.find(({ type }) => type === 'video').framesDecoded;
    const before = work();
    shown.length = 0;
    for (let frame = 27; frame >= 19; frame--) await seekTo(frame / 10 + 0.05);
    const after = work();
    for (let frame = 18; frame >= 15; frame--) await seekTo(frame / 10 + 0.05);
    const back = shown.splice(0);
    for (let frame = 16; frame <= 24; frame++) await seekTo(frame / 10 + 0.05);
    const forth = shown.splice(0);
    await v.play();
    await until(() => shown.at(-1) > 25);
    return { before, after, back, forth };
  });
  expect(seen.back).toEqual(countDown(27, 15));
  expect(seen.forth).toEqual(countDown(24, 16).reverse());
  expect(seen.before).toBeGreaterThan(10);
  expect(seen.after).toBe(seen.before);
});
