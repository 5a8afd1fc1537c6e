import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const session = useCore();
const { run } = session;

test('the package can be imported where there is no DOM', async () => {
  const { createTimeRanges } = await import('../src/index.ts');
  const ranges = createTimeRanges([
    [2, 3],
    [0, 2],
  ]);
  expect([ranges.length, ranges.start(0), ranges.end(0)]).toEqual([1, 0, 3]);
});

test('attributes and properties reflect as on the native element', async () => {
  const [ours, native] = await run(() =>
    ['any-video', 'video'].map((tag) => {
      const names = 'src poster crossOrigin preload autoplay loop controls playsInline width height controlsList';
      const values = ['', 'NONE', 'auto', 'use-credentials', ' 12px', '-3', 'http://[', 'a/b', 7.9, -1, true, null];
      return names.split(' ').flatMap((name) =>
        values.map((value) => {
          const element = document.createElement(tag);
          const seen = [name, value, `${element[name]}`];
          element[name] = value;
          seen.push(element.getAttribute(name), `${element[name]}`);
          element.setAttribute(name, value);
          return [...seen, `${element[name]}`].join('|');
        }),
      );
    }),
  );
  expect(ours).toEqual(native);
});

test('controlsList is a live token list', async () => {
  const result = await run(() => {
    const video = document.createElement('any-video');
    const list = video.controlsList;
    video.setAttribute('controlslist', 'nodownload');
    list.add('nofullscreen');
    return [[...list], video.getAttribute('controlslist'), list.supports('nodownload'), list instanceof DOMTokenList];
  });
  expect(result).toEqual([['nodownload', 'nofullscreen'], 'nodownload nofullscreen', true, true]);
});

test("our objects are instances of the browser's classes, and scripts cannot construct them", async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    player.listener.failed({ kind: 'decode', message: 'Bad' });
    const track = video.addTextTrack('captions');
    const objects = {
      TimeRanges: video.played,
      MediaError: video.error,
      TextTrack: track,
      TextTrackList: video.textTracks,
      TextTrackCueList: track.cues,
      VideoPlaybackQuality: video.getVideoPlaybackQuality(),
    };
    return Object.entries(objects).map(([name, object]) => {
      for (const key in object) void object[key];
      const isBoth = object instanceof window[name] && object instanceof Lib[name];
      return [isBoth, `${object}` === `[object ${name}]`, thrown(() => new Lib[name]())];
    });
  });
  expect(result).toEqual(Array(6).fill([true, true, 'TypeError']));
});

test('properties set before the element is defined are upgraded', async () => {
  const result = await run(async () => {
    const video = document.body.appendChild(document.createElement('late-video'));
    Object.assign(video, { src: '/a', muted: true, playbackRate: 2, currentTime: 3, mine: 1 });
    customElements.define('late-video', class extends Lib.AnyVideoElement {});
    await settle();
    players[0].becomeReady();
    const { volume, rate, seeks } = players[0];
    return [video.getAttribute('src'), volume, rate, seeks[0].time, Object.keys(video)];
  });
  expect(result).toEqual(['/a', 0, 2, 3, ['mine']]);
});

test('the muted attribute counts at creation only, and handler attributes work', async () => {
  const page = await session.open('<any-video muted onvolumechange="this.title = event.type"></any-video><any-audio>');
  const result = await page.evaluate(async () => {
    const [video, audio] = document.querySelectorAll('any-video, any-audio');
    audio.defaultMuted = true;
    const muted = [video.muted, audio.muted, audio.cloneNode().muted];
    video.muted = false;
    await settle();
    return [muted, video.title];
  });
  expect(result).toEqual([[true, false, true], 'volumechange']);
});
