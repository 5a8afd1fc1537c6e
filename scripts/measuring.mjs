// What the benchmark and the soak share: a page with the built product, made-up media, and the memory of the browser.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import puppeteer from 'puppeteer-core';
import { pageHelpers } from '../test/support/page-helpers.js';
import { root } from './bundle.mjs';
import { launchOptions } from './chromium.mjs';
import { ISOLATION, sendFile, serve } from './static-server.mjs';

export const FFMPEG = process.env.FFMPEG ?? 'ffmpeg';
export const MEDIA = path.join(os.tmpdir(), 'anyvideo-measuring');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs ffmpeg unless `name` is there from an earlier run, and gives the file's URL path. */
export function encodeOnce(name, inputs, settings) {
  const file = path.join(MEDIA, name);
  if (!fs.existsSync(file)) {
    fs.mkdirSync(MEDIA, { recursive: true });
    const partial = path.join(MEDIA, `partial-${name}`);
    execFileSync(FFMPEG, ['-v', 'error', '-y', ...inputs, ...settings.split(' '), partial], {
      stdio: 'inherit',
      env: { ...process.env, SVT_LOG: '1' },
    });
    fs.renameSync(partial, file);
  }
  return `/clips/${name}`;
}

/** Not through Playwright: it always watches the network, for which the page's process keeps a copy of each download. */
function launchUnwatched() {
  const args = ['--js-flags=--expose-gc', '--enable-unsafe-swiftshader'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return puppeteer.launch({ ...launchOptions({ args }), networkEnabled: false, protocolTimeout: 0 });
}

/** A fresh browser on a cross-origin-isolated page with one small element, `v`. */
async function openStage(routes = {}) {
  const html =
    '<!doctype html><script src="/dist/anyvideo.iife.js"></script><any-video id="v" width="320"></any-video>';
  const server = await serve(
    {
      '/': (_request, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html),
      '/dist/': (request, response, url) => {
        response.setHeader('cache-control', 'max-age=3600');
        sendFile(request, response, path.join(root, 'dist', path.basename(url.pathname)));
      },
      '/clips/': MEDIA,
      ...routes,
    },
    { headers: ISOLATION },
  );
  const browser = await launchUnwatched();
  const page = await browser.newPage();
  await page.evaluateOnNewDocument(pageHelpers);
  await page.goto(server.origin);
  // A new browser is busy with itself for a while.
  await page.evaluate(() => sleep(2000));
  const system = await browser.target().createCDPSession();
  return {
    page,
    /** The resident memory of the processes that run pages and their workers. */
    async megabytes() {
      const { processInfo } = await system.send('SystemInfo.getProcessInfo');
      const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
      const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' }).trim().split(/\s+/);
      return Math.max(...sizes) / 1000;
    },
    close: () => Promise.all([browser.close(), server.close()]),
  };
}

export async function onStage(routes, use) {
  const stage = await openStage(routes);
  try {
    return await use(stage);
  } finally {
    await stage.close();
  }
}

/** Prints a figure beside its bound, and makes the process fail if it is past it. */
export function report(what, value, unit, most = Infinity) {
  const verdict = most === Infinity ? '' : value <= most ? `  (at most ${most})` : `  ABOVE ${most}`;
  console.log(`${what.padEnd(58)}${String(Math.round(value * 10) / 10).padStart(8)} ${unit}${verdict}`);
  if (!(value <= most)) process.exitCode = 1;
}
