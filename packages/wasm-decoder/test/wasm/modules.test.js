import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { root } from '../../../../scripts/bundle.mjs';
import { useBrowser } from '../../../../test/support/browser.js';

const wasm = fs.readFileSync(path.join(root, 'dist/anyvideo-flac.wasm'));
const GOOD = [200, 'application/wasm', wasm];

/** What the server answers, request by request. */
let answers;
beforeEach(() => {
  answers = [];
});

const browser = useBrowser({
  entry: 'packages/wasm-decoder/src/wasm/modules.ts',
  routes: {
    '/dist/anyvideo-flac.wasm'(_request, response) {
      const [status, type, body] = answers.shift() ?? [500, 'text/plain', ''];
      response.writeHead(status, { 'content-type': type }).end(body);
    },
    '/strict': (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': "default-src 'self'" })
        .end('<script src="/dist/entry.js"></script>'),
  },
});

const load = (page) =>
  page.evaluate(() =>
    Lib.loadModule('flac').then(
      (module) => module instanceof WebAssembly.Module,
      ({ code, message }) => `${code}: ${message}`,
    ),
  );

it('fetches a module once for the page', async () => {
  answers = [GOOD];
  const page = await browser.open();
  expect([...(await Promise.all([load(page), load(page)])), await load(page)]).toEqual([true, true, true]);
});

it('takes a module that is served with the wrong type', async () => {
  answers = [[200, 'application/octet-stream', wasm]];
  expect(await load(await browser.open())).toBe(true);
});

it('names the address and the cause of a failure, and tries again next time', async () => {
  answers = [[404, 'text/plain', ''], [200, 'text/html', '<!doctype html>'], GOOD];
  const page = await browser.open();
  expect(await load(page)).toMatch(/^asset-missing: .*\/dist\/anyvideo-flac\.wasm: HTTP 404/);
  expect(await load(page)).toMatch(/^asset-missing: .*anyvideo-flac\.wasm: .*magic word/);
  expect(await load(page)).toBe(true);
});

it('names a Content Security Policy that forbids WebAssembly', async () => {
  answers = [GOOD];
  const page = await browser.open();
  await page.goto(`${browser.origin}/strict`);
  expect(await load(page)).toMatch(/^asset-missing: .*Content Security Policy/i);
});

it('says so where there is no WebAssembly', async () => {
  const page = await browser.open('', { init: () => delete globalThis.WebAssembly });
  expect(await load(page)).toMatch(/^unsupported-browser: .*WebAssembly/);
});
