// Gives a test file a Chromium, a loopback server and fresh pages.
import path from 'node:path';
import esbuild from 'esbuild';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { BUNDLE_OPTIONS, classicScript, root } from '../../scripts/bundle.mjs';
import { launchChromium } from '../../scripts/chromium.mjs';
import { serve } from '../../scripts/static-server.mjs';
import { pageHelpers } from './page-helpers.js';

export const FIXTURES = path.join(root, 'test/fixtures/media');

const VIEWPORT = { width: 640, height: 360 };

async function bundle(entry) {
  const options = { ...BUNDLE_OPTIONS, ...classicScript('Lib'), minify: false, sourcemap: false, write: false };
  return (await esbuild.build({ ...options, entryPoints: [entry] })).outputFiles[0].text;
}

/**
 * Pages load the built product as `AnyVideo`; with `entry` (a path from the root) they load that module as `Lib`
 * instead. The fixtures are under /media/. An uncaught error in a page fails the test.
 */
export function useBrowser({ entry, routes = {}, headers, launch, ownContexts = false } = {}) {
  const script = entry ? '/dist/entry.js' : '/dist/anyvideo.iife.js';
  const uncaught = [];
  const pages = [];
  const session = {
    /** Opens a page whose body is `html`. `init` runs before any script of the page. */
    async open(html = '', { init, viewport, ...contextOptions } = {}) {
      const needsOwnContext = ownContexts || Object.keys(contextOptions).length > 0;
      const page = await (needsOwnContext
        ? session.browser.newPage({ viewport: VIEWPORT, ...contextOptions })
        : context.newPage());
      pages.push(page);
      if (viewport) await page.setViewportSize(viewport);
      page.on('pageerror', (error) => uncaught.push(error.stack ?? String(error)));
      await page.addInitScript(pageHelpers);
      if (init) await page.addInitScript(init);
      await page.goto(`${session.origin}/page?${new URLSearchParams({ html })}`);
      return page;
    },
  };
  let server;
  let context;

  beforeAll(async () => {
    const code = entry && (await bundle(entry));
    const text = (type, body) => (_request, response, url) =>
      response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(body(url));
    const head = `<!doctype html><html lang="en"><title>Test</title><script src="${script}"></script>`;
    server = await serve(
      {
        '/page': text('text/html', (url) => `${head}<body style="margin:0">${url.searchParams.get('html')}`),
        '/dist/entry.js': text('text/javascript', () => code),
        '/dist/': path.join(root, 'dist'),
        '/media/': FIXTURES,
        ...routes,
      },
      { headers },
    );
    session.origin = server.origin;
    session.browser = await launchChromium(launch);
    // A tab in a window that stays open costs a fraction of a new context.
    context = await session.browser.newContext({ viewport: VIEWPORT });
    await context.newPage();
  });

  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(uncaught.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await session.browser?.close();
    await server?.close();
  });

  return session;
}

/** What a page or locator shows: `at(x, y)` is [red, green, blue]. */
export async function screenshot(target) {
  const { width, height, data } = PNG.sync.read(await target.screenshot());
  const at = (x, y) => {
    const offset = 4 * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(offset, offset + 3)];
  };
  return { width, height, data, at };
}
