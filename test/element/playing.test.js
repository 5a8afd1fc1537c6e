import fc from 'fast-check';
import { expect, test } from 'vitest';
import { screenshot } from '../support/browser.js';
import { TRACKS, useElement } from './support.js';

const { open, run } = useElement();

test.each([
  [0.5, true, 440],
  [2, true, 440],
  [0.5, false, 220],
  [2, false, 880],
])('at rate %d with preservesPitch %s, a 440 Hz tone sounds at %d Hz', async (playbackRate, preservesPitch, hertz) => {
  const heard = await run(
    async (properties) => {
      const audio = await create(properties, 'canplay', 'any-audio');
      const pitch = listenTo(audio);
      await audio.play();
      const samples = [];
      await until(() => pitch() && samples.push(pitch()) >= 21);
      return samples.sort((a, b) => a - b)[10];
    },
    { src: TRACKS, playbackRate, preservesPitch, loop: true },
  );
  expect(Math.abs(heard - hertz)).toBeLessThan(15);
});

test('the rates 1/16 and 16 both play', async () => {
  const result = await run(async (src) => {
    const video = await create({ src, playbackRate: 1 / 16 });
    const start = performance.now();
    await video.play();
    await until(() => video.currentTime > 0.05);
    // Load can only slow playback, so this bound holds on any machine.
    const slowRate = video.currentTime / ((performance.now() - start) / 1000);
    video.playbackRate = 16;
    await once(video, 'ended');
    return { slowRate, played: [video.played.length, video.played.end(0) - video.duration] };
  }, TRACKS);
  expect(result.slowRate).toBeLessThan(1 / 10);
  expect(result.played).toEqual([1, 0]);
});

test('switching tracks while playing keeps the position, and sound and picture follow the clock', async () => {
  const page = await open();
  const result = await page.evaluate(async (src) => {
    const video = await create({ src, currentTime: 3 }, 'seeked');
    const tracks = [...video.videoTracks, ...video.audioTracks].map(({ label }) => label);
    const pitch = listenTo(video);
    await video.play();
    await until(pitch);
    let seeks = 0;
    video.onseeking = () => seeks++;
    const before = video.currentTime;
    video.audioTracks[0].enabled = false;
    video.audioTracks[1].enabled = true;
    video.videoTracks[1].selected = true;
    await once(video, 'resize');
    const moved = video.currentTime - before;
    await until(() => pitch() > 900);

    // Each pitch names the half second that it is from.
    const lags = { sound: [], picture: [] };
    while (lags.sound.length < 15) {
      const frame = await new Promise((resolve) => video.requestVideoFrameCallback((_, frame) => resolve(frame)));
      lags.picture.push(video.currentTime - frame.mediaTime);
      lags.sound.push(video.currentTime - (Math.round((pitch() - 1000) / 100) / 2 + 0.25));
    }
    video.pause();
    const [sound, picture] = Object.values(lags).map((list) => list.sort((a, b) => a - b)[7]);
    return { tracks, seeks, moved, sound, picture, size: [video.offsetWidth, video.offsetHeight] };
  }, TRACKS);
  expect(result).toMatchObject({ tracks: ['Red', 'Blue', 'Tone', 'Steps'], seeks: 0, size: [96, 32] });
  expect(result.moved).toBeGreaterThanOrEqual(0);
  expect(Math.abs(result.sound)).toBeLessThan(0.25);
  expect(Math.abs(result.picture)).toBeLessThan(0.25);
  expect((await screenshot(page)).at(48, 16)[2]).toBeGreaterThan(200);
});

test("a seek during which the video track changes ends with the new track's picture", async () => {
  const result = await run(async (src) => {
    const video = await create({ src });
    video.currentTime = 7.5;
    video.videoTracks[0].selected = false;
    video.videoTracks[1].selected = true;
    await once(video, 'seeked');
    return [video.currentTime, video.readyState > 1, (await video.snapshot()).width];
  }, TRACKS);
  expect(result).toEqual([7.5, true, 96]);
});

test('a fragment chooses a track and an interval', async () => {
  const [width, start, end] = await run(async (src) => {
    const video = await create({ src, autoplay: true }, 'pause');
    return [video.videoWidth, video.played.start(0), video.currentTime];
  }, `${TRACKS}#t=3,3.5&track=Blue`);
  expect([width, start]).toEqual([96, 3]);
  expect(end).toBeGreaterThanOrEqual(3.5);
  expect(end).toBeLessThan(12);
});

test('fastSeek lands on the key frame before, and play() restarts when loop was set after the end', async () => {
  const result = await run(async (src) => {
    const video = await create({ src });
    video.fastSeek(5.5);
    await once(video, 'seeked');
    const landed = video.currentTime;
    video.currentTime = 11.9;
    await Promise.all([video.play(), once(video, 'ended')]);
    const { totalVideoFrames } = video.getVideoPlaybackQuality();
    video.loop = true;
    await video.play();
    await until(() => !video.seeking && video.currentTime > 0 && video.currentTime < 11);
    return { landed, totalVideoFrames };
  }, TRACKS);
  expect(result.landed).toBeCloseTo(4.03, 1);
  expect(result.totalVideoFrames).toBeGreaterThan(1);
});

test('<any-audio> decodes no video', async () => {
  const decoders = await run(async (src) => {
    const audio = await create({ src, autoplay: true }, 'timeupdate', 'any-audio');
    return audio.mediaInfo.tracks.filter(({ decoder }) => decoder).map(({ type }) => type);
  }, TRACKS);
  expect(decoders).toEqual(['audio']);
});

test('after any burst of commands the promises settle, and the last seek is where it stands', async () => {
  const commands = fc.array(fc.tuple(fc.nat(7), fc.nat(110), fc.nat(30)), { minLength: 12, maxLength: 12 });
  const page = await open();
  for (const steps of fc.sample(commands, { seed: 5, numRuns: 6 })) {
    const state = await page.evaluate(
      async ([src, steps]) => {
        window.video ??= await create({ src });
        const promises = [];
        const actions = [
          () => video.load(),
          () => promises.push(video.play().catch(({ name }) => name)),
          () => video.pause(),
          (n) => (video.currentTime = n / 10),
          (n) => video.fastSeek(n / 10),
          (n) => (video.playbackRate = (n + 1) / 10),
          (n) => video.videoTracks.length && Reflect.set(video.videoTracks[n % 2], 'selected', true),
          (n) => video.audioTracks.length && Reflect.set(video.audioTracks[n % 2], 'enabled', n > 50),
        ];
        for (const [action, n, wait] of steps) {
          actions[action](n);
          if (wait > 10) await sleep(wait * 2);
        }
        const refusals = (await Promise.all(promises)).filter((name) => name && name !== 'AbortError');
        video.pause();
        await until(() => video.readyState || video.error);
        video.currentTime = 6.25;
        await until(() => !video.seeking);
        const isSelectedTrack = (await video.snapshot()).width === [64, 96][video.videoTracks.selectedIndex];
        return [refusals, video.error?.message, video.currentTime, isSelectedTrack];
      },
      [TRACKS, steps],
    );
    expect(state, JSON.stringify(steps)).toEqual([[], undefined, 6.25, true]);
  }
});
