import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { requestedRange, serve } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { init, useSharedPage } from './support.js';

const RATE = 48000;
const sampleAt = (index) => ((index * 7919) % 20011) - 10000;

/** A NIST SPHERE file, which is a rare container, of any length and made up as it is asked for. */
function sphere(seconds) {
  const fields = `channel_count -i 1\nsample_rate -i ${RATE}\nsample_n_bytes -i 2\nsample_count -i ${seconds * RATE}`;
  const header = Buffer.from(`NIST_1A\n   1024\n${fields}\nsample_byte_format -s2 01\nend_head\n`.padEnd(1024));
  const byteAt = (at) => (at < 1024 ? header[at] : sampleAt((at - 1024) >>> 1) >> (8 * (at & 1)));
  return {
    size: 1024 + 2 * seconds * RATE,
    slice: (start, end) => Uint8Array.from({ length: end - start }, (_, i) => byteAt(start + i)),
  };
}

const log = [];
function sendSphere(request, response, { searchParams: query }) {
  const { size, slice } = sphere(Number(query.get('seconds')));
  const range = query.has('whole') ? null : requestedRange(request, size);
  const { start, end } = range ?? { start: 0, end: size - 1 };
  log.push({ bytes: end + 1 - start, token: request.headers.authorization });
  if (start > Number(query.get('failAfter') ?? Infinity)) return response.writeHead(403).end();
  const headers = {
    'content-length': end + 1 - start,
    ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
  };
  response.writeHead(range ? 206 : 200, headers).end(slice(start, end + 1));
}

let cdn;
const strictPage = (_request, response) => {
  const policy = `default-src 'none'; script-src ${cdn.origin} 'wasm-unsafe-eval'; worker-src blob: ${cdn.origin}; connect-src 'self' ${cdn.origin}; require-trusted-types-for 'script'; trusted-types anyvideo`;
  response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
  response.end(`<!doctype html><script src="${cdn.origin}/dist/anyvideo.iife.js"></script>`);
};
const browser = useBrowser({ routes: { '/sphere': sendSphere, '/strict': strictPage } });

beforeAll(async () => {
  const routes = { '/dist/': path.join(root, 'dist') };
  cdn = await serve(routes, { headers: { 'access-control-allow-origin': '*' } });
});
afterAll(() => cdn.close());

const open = useSharedPage(browser);

async function read(query, start, end) {
  const page = await open();
  log.length = 0;
  return page.evaluate(
    async ([query, start, end]) => {
      let count = 0;
      const media = await AnyVideo.openMedia(`/sphere?${query}`, { headers: () => ({ authorization: `t${count++}` }) });
      const reading = readSound(media, { start, end }).finally(() => media.close());
      return reading.then(
        (sound) => sound.map((sample) => sample * 32768).join(),
        () => failureOf(reading),
      );
    },
    [query, start, end],
  );
}

const expected = (start, end) =>
  Array.from({ length: (end - start) * RATE }, (_, i) => sampleAt(start * RATE + i)).join();

test('a seek in an hour-long file downloads little of it, and asks the hook before each request', async () => {
  expect((await read('seconds=3600', 3000, 3008)) === expected(3000, 3008)).toBe(true);
  expect(log.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(0.03 * sphere(3600).size);
  expect(new Set(log.map(({ token }) => token)).size).toBe(log.length);
});

test('a server without ranges serves too', async () => {
  expect((await read('seconds=20&whole', 15, 16)) === expected(15, 16)).toBe(true);
});

test('a refusal in the middle of the file is an error, not its end', async () => {
  expect(await read('seconds=600&failAfter=9000000', 300, 301)).toMatchObject({ code: 'http-status' });
});

test('it works from a CDN under a strict policy with Trusted Types', async () => {
  const page = await browser.open('', { init });
  await page.goto(`${browser.origin}/strict`);
  const number = await page.evaluate(async () =>
    numberOf(await (await AnyVideo.openMedia('/media/rare/counter.gif')).frameAt(4.2)),
  );
  expect(number).toBe(42);
});
