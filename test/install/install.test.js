// The packed tarball, used in each way that docs/deployment.md describes. One file, so that one installation serves.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { expectExtent, seek, subtitleHelpers } from '../../packages/subtitles/test/browser/support.js';
import { root } from '../../scripts/bundle.mjs';
import { ISOLATION, serve } from '../../scripts/static-server.mjs';
import { CLIMBED, climbing, climbThrough, streamServer, withoutConnectionInfo } from '../support/adaptive-streams.js';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { HEVC_AC3, playThrough } from '../support/play-through.js';
import { useInstallation } from './installation.js';

const SHARED = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };
const STRICT = {
  'content-security-policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; trusted-types anyvideo",
};

// On a busy machine, a bundler alone can take minutes.
vi.setConfig({ testTimeout: 400_000 });

const app = useInstallation();
const session = useBrowser({ headers: SHARED });
const dist = app.path('node_modules/anyvideo/dist');
const media = (name) => `${session.origin}/media/${name}`;
const film = () => ({ src: media('files/hevc-ac3.mkv') });

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

async function host(routes, headers) {
  servers.push(await serve({ '/media/': FIXTURES, ...routes }, { headers }));
  return servers.at(-1).origin;
}

const html = (body) => (_request, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>A page</title>${body}`);

/** Opens a page, whose `requests` and `complaints` then grow. */
async function visit(url) {
  const page = await session.open('', { init: subtitleHelpers });
  Object.assign(page, { requests: [], complaints: [] });
  page.on('request', (request) => page.requests.push(request.url()));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.location().url.endsWith('.ico')) page.complaints.push(message.text());
  });
  await page.goto(url);
  return page;
}

/** Between them, the film, its controls and ASS subtitles use each kind of asset. */
async function expectToWork(page, source = film()) {
  expect(await page.evaluate(playThrough, source)).toEqual(HEVC_AC3);
  await page.getByRole('slider').first().waitFor({ state: 'attached' });
  await page.evaluate(async (src) => {
    document.body.style.margin = 0;
    Object.assign(media(), { src, controls: false, height: 180 });
    await showFirstTrack();
  }, new URL('../subtitles/ass.mkv', source.src).href);
  await seek(page, 2);
  await expectExtent(page, 'red', [40, 120, 140, 140]);
  expect(page.complaints).toEqual([]);
}

const originsOf = ({ requests }) => new Set(requests.map((url) => new URL(url).origin));

describe('the tarball', () => {
  test('has the modules and their notices, and nothing under the GPL', () => {
    const modules = (folder) => fs.readdirSync(folder).filter((name) => name.endsWith('.wasm'));
    expect(modules(path.join(root, 'dist'))).toContain('ffmpeg-core.wasm');
    expect(modules(dist)).toEqual(modules(path.join(root, 'dist')).filter((name) => name !== 'ffmpeg-core.wasm'));
    expect(fs.existsSync(app.path('node_modules/@ffmpeg'))).toBe(false);
    const notices = fs.readFileSync(path.join(dist, 'NOTICES.txt'), 'utf8');
    const works =
      'FFmpeg libaom libopus zlib wasi-libc comlink twgl.js @echogarden/sonic-wasm chardet @ffmpeg/ffmpeg libass';
    for (const work of works.split(' ')) expect(notices).toContain(`\n- ${work}`);
    for (const work of ['shaka-player', 'cml-cmcd', 'language-mapping-list']) expect(notices).toContain(`\n- ${work}`);
    expect(notices).toContain('GNU LESSER GENERAL PUBLIC LICENSE');
  });

  test('can be imported on a server, where it adds no global and its entries share their classes', async () => {
    const script = `
      const globals = Object.getOwnPropertyNames(globalThis).length;
      const [all, decode] = await Promise.all([import('anyvideo'), import('anyvideo/decode'), import('anyvideo/dist/anyvideo.js')]);
      all.configure({ assetBase: '/static/' });
      console.log(Object.getOwnPropertyNames(globalThis).length - globals, all.AnyVideoError === decode.AnyVideoError);`;
    expect(await app.run(process.execPath, ['--input-type=module', '-e', script])).toBe('0 true\n');
  });

  test('has types for elements, decoding and JSX', async () => {
    expect(await app.tool('typescript/bin/tsc')).toBe('');
  });

  test('gives a bundle of openMedia alone no element, renderer or controls', async () => {
    const bundle = (entry) => {
      fs.writeFileSync(app.path('only.js'), `export { openMedia } from '${entry}';`);
      return app.run(app.path('node_modules/.bin/esbuild'), ['only.js', '--bundle', '--format=esm']);
    };
    const [all, decode] = [await bundle('anyvideo'), await bundle('anyvideo/decode')];
    expect(decode).toContain('anyvideo-demux.wasm');
    for (const trace of ['customElements', 'AudioContext', 'video-sink.lazy', 'controls.lazy'])
      expect([trace, all.includes(trace), decode.includes(trace)]).toEqual([trace, true, false]);
  });
});

describe('every released import path', () => {
  const released = Object.entries(JSON.parse(fs.readFileSync(new URL('released-names.json', import.meta.url))));

  test.each(released)('still exports its values: %s', async (specifier, { values }) => {
    const code = `console.log(JSON.stringify(Object.keys(await import('${specifier}'))))`;
    const exported = JSON.parse(await app.run(process.execPath, ['--input-type=module', '-e', code]));
    expect(values.filter((name) => !exported.includes(name))).toEqual([]);
  });

  test('still declares its values and types', async () => {
    const typed = released.filter(([specifier]) => !specifier.endsWith('.js'));
    const files = typed.map(([specifier, { values, types }], index) => {
      fs.writeFileSync(app.path(`names-${index}.ts`), `export type { ${[...values, ...types]} } from '${specifier}';`);
      return `names-${index}.ts`;
    });
    fs.writeFileSync(app.path('names.json'), JSON.stringify({ extends: './tsconfig.json', files }));
    expect(await app.tool('typescript/bin/tsc', '--project', 'names.json')).toBe('');
  });

  test('still resolves, where it names a file', async () => {
    const packages = [
      'anyvideo',
      ...['controls', 'core', 'renderer', 'wasm-decoder'].map((name) => `@anyvideo/${name}`),
    ];
    const scripts = ['anyvideo.iife.js', 'index.js', 'decode.js'].map((name) => `anyvideo/dist/${name}`);
    const { resolve } = createRequire(app.path('main.js'));
    for (const specifier of [...packages.map((name) => `${name}/package.json`), ...scripts])
      expect(resolve(specifier)).toBe(app.path('node_modules', specifier));
  });
});

describe('a script tag', () => {
  const TAGS = {
    classic: (folder) => `<script src="${folder}/anyvideo.iife.js"></script>`,
    module: (folder) => `<script type="module" src="${folder}/anyvideo.js"></script>`,
  };

  test.each(Object.keys(TAGS))('works as a %s script from another origin', async (kind) => {
    const cdn = await host({ '/npm/anyvideo/dist/': dist }, SHARED);
    const origin = await host({ '/index': html(TAGS[kind](`${cdn}/npm/anyvideo/dist`)) });
    const page = await visit(`${origin}/index`);
    await expectToWork(page, { src: `${origin}/media/files/hevc-ac3.mkv` });
    expect(originsOf(page)).toEqual(new Set([origin, cdn]));
  });

  test('works from the same origin, and asks no other', async () => {
    const origin = await host({ '/index': html(TAGS.module('/lib')), '/lib/': dist });
    const page = await visit(`${origin}/index`);
    await expectToWork(page, { src: `${origin}/media/files/hevc-ac3.mkv` });
    expect(originsOf(page)).toEqual(new Set([origin]));
  });

  test('works under a strict policy with Trusted Types, with the assets elsewhere', async () => {
    const script = path.join(dist, 'anyvideo.iife.js');
    const origin = await host(
      { '/index': html(TAGS.classic('/js')), '/js/anyvideo.iife.js': script, '/static/': dist },
      STRICT,
    );
    const page = await visit(`${origin}/index`);
    await page.evaluate(() => AnyVideo.configure({ assetBase: '/static' }));
    await expectToWork(page, { src: `${origin}/media/files/hevc-ac3.mkv` });
    await expect(page.evaluate(() => new Worker('/static/anyvideo-source.worker.js'))).rejects.toThrow(
      'TrustedScriptURL',
    );
  });
});

describe('a bundler', () => {
  test.each(['vite', 'vite6'])("works with no configuration: %s's development server", async (vite) => {
    const args = [app.path('node_modules', vite, 'bin/vite.js'), '--host', '127.0.0.1', '--port', '0'];
    const page = await visit(await app.start(process.execPath, args));
    await expectToWork(page);
    const rareCodec = await page.evaluate(
      async (src) => (await decode.openMedia(src)).info.tracks[0].config.codec,
      media('rare/sweep.wv'),
    );
    expect(rareCodec).toBe('wavpack');
  });

  test("works with no configuration: Vite's build, under a strict policy and with threads", async () => {
    await app.tool('vite/bin/vite.js', 'build', '--outDir', 'out/vite');
    const origin = await host({ '/': app.path('out/vite'), '/static/': dist }, { ...STRICT, ...ISOLATION });
    const page = await visit(origin);
    const src = `${origin}/media/files/hevc-ac3.mkv`;
    await expectToWork(page, { src });
    const decodeOne = (page, assetBase) =>
      page.evaluate(
        async ([src, assetBase]) => {
          configure({ assetBase });
          return (await (await decode.openMedia(src, { threads: 2 })).frameAt(1)).width;
        },
        [src, assetBase],
      );
    expect(await decodeOne(page)).toBe(64);
    expect(page.requests).toContainEqual(expect.stringMatching(/assets\/anyvideo-thread\.worker-.+\.js$/));

    // The files there have the names of dist, not the bundler's. A page that has workers would go on using them.
    const fresh = await visit(origin);
    expect(await decodeOne(fresh, '/static/')).toBe(64);
    expect(fresh.requests).toContain(`${origin}/static/anyvideo-source.worker.js`);
  });

  test("plays HLS and DASH from Vite's build, under a strict policy", async () => {
    await app.tool('vite/bin/vite.js', 'build', '--outDir', 'out/adaptive');
    const streams = streamServer();
    const origin = await host({ '/': app.path('out/adaptive'), ...streams.routes }, STRICT);
    for (const name of ['main.m3u8', 'main.mpd']) {
      const page = await visit(origin);
      await page.evaluate(withoutConnectionInfo);
      await page.evaluate(() => void document.body.append(document.createElement('any-video')));
      expect(await page.evaluate(climbThrough, `${streams.serve(climbing).folder}/${name}`)).toEqual(CLIMBED);
      expect(page.complaints).toEqual([]);
    }
  });

  test("turns HEVC and AC-3 into an MP4 that <video> plays, with no GPL core: Vite's build", async () => {
    await app.tool('vite/bin/vite.js', 'build', '--outDir', 'out/convert');
    const origin = await host({ '/': app.path('out/convert') });
    const page = await visit(origin);
    const played = await page.evaluate(async () => {
      const blob = await new Response(convert('/media/files/hevc-ac3.mkv')).blob();
      const video = Object.assign(document.createElement('video'), { muted: true, src: URL.createObjectURL(blob) });
      document.body.append(video);
      await Promise.all([once(video, 'ended'), video.play()]);
      const { videoWidth, duration, webkitAudioDecodedByteCount } = video;
      return { videoWidth, seconds: Math.round(duration), hasSound: webkitAudioDecodedByteCount > 0 };
    });
    expect(played).toEqual({ videoWidth: 64, seconds: 4, hasSound: true });
    expect(page.requests.filter((url) => url.includes('ffmpeg-core'))).toEqual([]);
    expect(page.complaints).toEqual([]);
  });

  const PAGE = { '/index': html('<script type="module" src="/main.js"></script>') };

  test('works with no configuration: webpack 5', async () => {
    const log = await app.tool('webpack/bin/webpack.js', '--mode=production', './main.js', '-o', 'out/webpack');
    expect(log).not.toMatch(/Critical dependency|Module not found/);
    await expectToWork(await visit(`${await host({ ...PAGE, '/': app.path('out/webpack') })}/index`));
  });

  test('works once the assets are copied, and until then names what is missing: esbuild', async () => {
    await app.run(app.path('node_modules/.bin/esbuild'), [
      'main.js',
      '--bundle',
      '--format=esm',
      '--outdir=out/esbuild',
    ]);
    const url = `${await host({ ...PAGE, '/': app.path('out/esbuild') })}/index`;
    const opening = (await visit(url)).evaluate(({ src }) => decode.openMedia(src), film());
    await expect(opening).rejects.toThrow(/Could not load .*\/anyvideo-/);
    await app.run('sh', ['-c', 'cp node_modules/anyvideo/dist/anyvideo-* out/esbuild/']);
    await expectToWork(await visit(url));
  });
});

test('React 19 sets props, holds a ref and calls event handlers', async () => {
  fs.mkdirSync(app.path('react'));
  fs.copyFileSync(app.path('react.tsx'), app.path('react/react.tsx'));
  fs.copyFileSync(app.path('react.html'), app.path('react/index.html'));
  await app.tool('vite/bin/vite.js', 'build', 'react');
  const page = await visit(`${await host({ '/': app.path('react/dist') })}/?${new URLSearchParams(film())}`);
  const status = expect.poll(() => page.locator('#root > output').textContent());
  const props = () =>
    page.evaluate(() =>
      ['width', 'className', 'decoder', 'controls', 'playsInline', 'muted'].map((name) => media()[name]),
    );
  await status.toBe('64 wide');
  expect(await props()).toEqual([160, 'film', 'wasm', true, true, true]);
  await page.click('#root > #play');
  await status.toBe('ended');
  expect(await props()).toEqual([160, 'film', 'wasm', true, true, false]);
  expect(page.complaints).toEqual([]);
});

describe('npx anyvideo', () => {
  test('plays a file in the demo, and serves nothing beside it', async () => {
    const name = 'Zürich #1 & 100%.mkv';
    fs.copyFileSync(path.join(FIXTURES, 'files/hevc-ac3.mkv'), app.path(name));
    const address = await app.start('npx', ['--no', 'anyvideo', name]);
    const page = await visit(address);
    await expect.poll(() => page.evaluate(() => player.currentTime > 0 && player.videoWidth)).toBe(64);
    expect(await page.locator('#name').textContent()).toBe(name);
    const beside = await fetch(new URL('package.json', await page.evaluate(() => player.src)));
    expect(await beside.text()).not.toContain('dependencies');
  });

  test.each([
    [['absent.mkv'], 'There is no file absent.mkv'],
    [['node_modules'], 'node_modules is not a file'],
    [['--port', 'http'], 'http is not a port'],
  ])('refuses %j', (args, message) => expect(app.tool('.bin/anyvideo', ...args)).rejects.toThrow(message));
});
