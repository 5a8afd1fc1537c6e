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

/** Runs in the page, before any script of ours. */
function globalsHelpers() {
  const properties = {
    MediaSource: window,
    ManagedMediaSource: window,
    SourceBuffer: window,
    SourceBufferList: window,
    createObjectURL: URL,
    revokeObjectURL: URL,
    decodingInfo: navigator.mediaCapabilities,
    drawImage: CanvasRenderingContext2D.prototype,
    'offscreen drawImage': OffscreenCanvasRenderingContext2D.prototype,
    createMediaElementSource: AudioContext.prototype,
  };
  const describe = (name) => Object.getOwnPropertyDescriptor(properties[name], name.split(' ').at(-1)) ?? {};
  const originals = Object.keys(properties).map((name) => [name, describe(name)]);
  window.patchedGlobals = () =>
    originals
      .filter(([name, original]) =>
        ['value', 'writable', 'enumerable', 'configurable'].some((key) => describe(name)[key] !== original[key]),
      )
      .map(([name]) => name);

  /** Plays the green part of the show's HEVC, which the browser's own MediaSource refuses. */
  window.playHevc = async (element, source) => {
    await once(source, 'sourceopen');
    await append(source.addSourceBuffer('video/mp4; codecs="hvc1.1.6.L60.90"'), ...show('low', 2, 3));
    await seekTo(element, 5);
  };
}

const open = (before = '') =>
  session.open('<any-video id="v" muted width="160"></any-video>', {
    init: `${before}; (${streamHelpers})(); (${globalsHelpers})();`,
  });

test.each(['srcObject', 'src'])('a MediaSource plays as %s with no global patched', async (property) => {
  const page = await open();
  const patched = await page.evaluate(async (property) => {
    const source = new AnyVideo.MediaSource();
    v[property] = property === 'src' ? URL.createObjectURL(source) : source;
    await playHevc(v, source);
    return patchedGlobals();
  }, property);
  expect(patched).toEqual([]);
  expect(await colourOf(page, '#v')).toBe('green');
});

test.each([false, true])('an object URL works until it is revoked (made while installed: %s)', async (installed) => {
  const page = await open();
  const events = await page.evaluate(async (installed) => {
    const uninstall = installed && AnyVideo.installMediaSource();
    const source = new AnyVideo.MediaSource();
    const url = URL.createObjectURL(source);
    if (installed) uninstall();
    const load = () =>
      new Promise((resolve) => {
        source.onsourceopen = v.onerror = ({ type }) => resolve(type);
        v.src = url;
      });
    const events = [await load()];
    URL.revokeObjectURL(url);
    return [...events, await load()];
  }, installed);
  expect(events).toEqual(['sourceopen', 'error']);
});

test.each([
  ['hls', 'main.m3u8'],
  ['shaka', 'main.mpd'],
])('%s plays the HEVC and AC-3 of %s when only its own scope has the class', async (library, manifest) => {
  const page = await open();
  const result = await page.evaluate(
    async ([library, url]) => {
      // Neither library takes the class as an option, so these names are shadowed, as a bundler's `define` would.
      const shadow = (object, members) =>
        new Proxy(object, {
          get(_, key) {
            const value = key in members ? members[key] : object[key];
            return typeof value === 'function' && !value.prototype && key !== 'Proxy' ? value.bind(object) : value;
          },
          set: (_, key, value) => Reflect.set(object, key, value),
        });
      const { MediaSource } = AnyVideo;
      const decodingInfo = async ({ audio, video }) => ({
        supported: [audio, video].every((track) => !track || MediaSource.isTypeSupported(track.contentType)),
      });
      const scope = shadow(window, { MediaSource });
      const code = await (await fetch(`/${library}.js`)).text();
      new Function('self', 'window', 'MediaSource', 'navigator', code)(
        scope,
        scope,
        MediaSource,
        shadow(navigator, { mediaCapabilities: { decodingInfo } }),
      );

      if (library === 'hls') {
        const hls = new Hls();
        hls.loadSource(url);
        hls.attachMedia(v);
        await once(v, 'loadeddata');
      } else {
        const player = new shaka.Player();
        await player.attach(v);
        await player.load(url);
      }
      await playUntil(v, () => v.currentTime > 0.3);
      return { codecs: v.mediaInfo.tracks.map(({ codec }) => codec).sort(), patched: patchedGlobals() };
    },
    [library, `/media/streams/show/${manifest}`],
  );
  expect(result).toEqual({ codecs: ['ac3', 'hevc'], patched: [] });
});

const METHODS = [
  'createObjectURL',
  'revokeObjectURL',
  'decodingInfo',
  'drawImage',
  'offscreen drawImage',
  'createMediaElementSource',
];

test.each([
  ['a MediaSource', '', ['MediaSource']],
  ['a ManagedMediaSource', 'window.ManagedMediaSource = class {}', ['MediaSource', 'ManagedMediaSource']],
  [
    'no MediaSource',
    'delete window.MediaSource; delete window.SourceBuffer; delete window.SourceBufferList',
    ['MediaSource', 'SourceBuffer', 'SourceBufferList'],
  ],
])('in a browser with %s, the globals are restored when the last install is undone', async (_, before, classes) => {
  const page = await open(before);
  const stages = await page.evaluate(() => {
    const [first, second] = [AnyVideo.installMediaSource(), AnyVideo.installMediaSource()];
    const steps = [first, first, second, AnyVideo.installMediaSource, second];
    return steps.map((step) => {
      step();
      return patchedGlobals();
    });
  });
  const all = [...classes, ...METHODS];
  expect(stages).toEqual([all, all, [], all, all]);
});

test('undoing leaves what another script has put on top, and our part of it does nothing more', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const video = {
      contentType: 'video/mp2t; codecs="hvc1.1.6.L60.90"',
      width: 9,
      height: 9,
      bitrate: 9,
      framerate: 9,
    };
    const { mediaCapabilities } = navigator;
    const isSupported = async () => (await mediaCapabilities.decodingInfo({ type: 'media-source', video })).supported;
    const uninstall = AnyVideo.installMediaSource();
    let calls = 0;
    const inner = mediaCapabilities.decodingInfo;
    mediaCapabilities.decodingInfo = function (configuration) {
      calls++;
      return inner.call(this, configuration);
    };
    window.MediaSource = class Theirs extends MediaSource {};
    const before = await isSupported();
    uninstall();
    return { before, after: await isSupported(), calls, name: MediaSource.name, patched: patchedGlobals() };
  });
  expect(result).toEqual({
    before: true,
    after: false,
    calls: 2,
    name: 'Theirs',
    patched: ['MediaSource', 'decodingInfo'],
  });
});

test('a source that was made before the undo goes on playing', async () => {
  const page = await open();
  await page.evaluate(async () => {
    const uninstall = AnyVideo.installMediaSource();
    const source = new MediaSource();
    v.src = URL.createObjectURL(source);
    uninstall();
    await playHevc(v, source);
  });
  expect(await colourOf(page, '#v')).toBe('green');
});
