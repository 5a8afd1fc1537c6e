import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { colourOf, streamHelpers } from './page.js';

const { resolve } = createRequire(import.meta.url);
const session = useBrowser({
  routes: {
    '/hls.js': resolve('hls.js/dist/hls.min.js'),
    '/shaka.js': resolve('shaka-player/dist/shaka-player.compiled.js'),
  },
});

/** Runs in the page. Each starts on the lowest quality, and gives the way to switch to the highest. */
function libraries() {
  window.start = {
    async hls(element, manifest) {
      const hls = new Hls({ startLevel: 0, maxBufferLength: 4, maxMaxBufferLength: 4 });
      hls.on(Hls.Events.ERROR, (_, { fatal, error }) => fatal && reportError(error));
      hls.on(Hls.Events.MANIFEST_PARSED, () => {
        hls.loadLevel = 0;
      });
      hls.loadSource(`/media/streams/show/${manifest}`);
      hls.attachMedia(element);
      await once(element, 'loadeddata');
      return () => {
        hls.currentLevel = 1;
      };
    },
    async shaka(element, manifest) {
      shaka.polyfill.installAll();
      const player = new shaka.Player();
      player.addEventListener('error', ({ detail }) => reportError(new Error(`Shaka ${detail.code}: ${detail.data}`)));
      player.configure({ abr: { enabled: false, defaultBandwidthEstimate: 1, useNetworkInformation: false } });
      // Shaka Player never asks again for a prefetched initialization segment that a seek has aborted.
      player.configure('streaming.segmentPrefetchLimit', 0);
      await player.attach(element);
      await player.load(`/media/streams/show/${manifest}`).catch(({ code, data }) => {
        throw new Error(`Shaka ${code}: ${data}`);
      });
      return () =>
        player.selectVariantTrack(
          player.getVariantTracks().find(({ width }) => width === 256),
          true,
        );
    },
  };
}

// As with `import`, the library runs before the install: Shaka Player keeps the URL.createObjectURL that it finds.
const open = (library) =>
  session.open(
    `<any-video id="v" muted width="160"></any-video><video id="n" muted width="160"></video>
    <script src="/${library}.js"></script><script>AnyVideo.installMediaSource()</script>`,
    { init: `(${streamHelpers})(); (${libraries})();` },
  );

test.each([
  ['hls', 'main.m3u8'],
  ['shaka', 'main.m3u8'],
  ['shaka', 'main.mpd'],
])('%s plays, seeks and switches the HEVC and AC-3 of %s, beside a native video', async (library, manifest) => {
  const page = await open(library);
  const started = await page.evaluate(
    async ([library, manifest]) => {
      [window.switchUp] = await Promise.all([start[library](v, manifest), start[library](n, 'h264.m3u8')]);
      await Promise.all([v, n].map((element) => playUntil(element, () => element.currentTime > 0.3)));
      return { width: v.videoWidth, tracks: v.mediaInfo.tracks.map(({ codec, decoder }) => `${codec} ${!!decoder}`) };
    },
    [library, manifest],
  );
  expect(started.width).toBe(128);
  expect(started.tracks.sort()).toEqual(['ac3 true', 'hevc true']);
  expect([await colourOf(page, '#v'), await colourOf(page, '#n')]).toEqual(['red', 'red']);

  await page.evaluate(() => Promise.all([seekTo(v, 9), seekTo(n, 5)]));
  expect([await colourOf(page, '#v'), await colourOf(page, '#n')]).toEqual(['blue', 'green']);

  await page.evaluate(async () => {
    await seekTo(v, 4.5);
    switchUp();
    await playUntil(v, () => v.videoWidth === 256);
    await seekTo(v, 6);
  });
  expect(await colourOf(page, '#v')).toBe('green');

  const end = await page.evaluate(async () => {
    await seekTo(v, 11.5);
    await playUntil(v, () => v.ended);
    return { time: v.currentTime, width: v.videoWidth };
  });
  expect(end).toEqual({ time: expect.closeTo(12, 0), width: 256 });
});

test.each(['hls', 'shaka'])('%s plays HEVC and AC-3 from MPEG-TS segments', async (library) => {
  const page = await open(library);
  const codecs = await page.evaluate(async (library) => {
    await start[library](v, 'muxed.m3u8');
    await playUntil(v, () => v.currentTime > 0.5);
    await seekTo(v, 7.7);
    await playUntil(v, () => v.currentTime > 8.6);
    return v.mediaInfo.tracks.map(({ codec }) => codec);
  }, library);
  expect(codecs.sort()).toEqual(['ac3', 'hevc']);
  expect(await colourOf(page, '#v')).toBe('blue');
});
