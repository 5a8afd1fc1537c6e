// Holds the gzipped sizes to their budgets. A case counts every file of dist/ that Chromium fetches to play it.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './bundle.mjs';
import { launchChromium } from './chromium.mjs';
import { ISOLATION, sendFile, serve } from './static-server.mjs';

/** In thousands of bytes. */
const BUDGETS = { entry: 50, webcodecs: 1000, wasm: 1600, rare: 1500 };

const CASES = [
  ['MP4, H.264 + AAC, WebCodecs', 'plain.mp4', 'webcodecs'],
  ['Matroska, H.264 + AAC, WebCodecs', 'short-video.mkv', 'webcodecs'],
  ['Matroska, HEVC + AC-3, WebAssembly', 'hevc-ac3.mkv', 'wasm'],
  ['The same with threads', 'hevc-ac3.mkv', 'wasm', ISOLATION],
];

const distFile = (name) => path.join(root, 'dist', name);
const gzipped = (name) => gzipSync(fs.readFileSync(distFile(name)), { level: 9 }).length;

function report(title, names, budget) {
  const size = names.reduce((sum, name) => sum + gzipped(name), 0) / 1000;
  console.log(`${title.padEnd(36)} ${size.toFixed(1).padStart(7)} KB of ${budget}`);
  if (size <= budget) return;
  console.error(`Over budget, with: ${names.join(', ')}`);
  process.exitCode = 1;
}

async function fetchedToPlay(page, file, decoder, headers) {
  const fetched = new Set();
  const html = `<script type="module" src="/dist/anyvideo.js"></script><any-video controls decoder="${decoder}" src="/media/${file}">`;
  const routes = {
    '/page': (_request, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html),
    '/media/': path.join(root, 'test/fixtures/media/files'),
    '/dist/'(request, response, { pathname }) {
      fetched.add(path.basename(pathname));
      sendFile(request, response, distFile(path.basename(pathname)));
    },
  };
  const server = await serve(routes, { headers });
  try {
    await page.goto(`${server.origin}/page`);
    await page.evaluate(() => document.querySelector('any-video').play());
    await page.waitForFunction(() => document.querySelector('any-video').currentTime > 1.5, null, { timeout: 120_000 });
  } finally {
    await server.close();
  }
  return [...fetched];
}

for (const name of ['anyvideo.js', 'anyvideo.iife.js']) report(name, [name], BUDGETS.entry);
// The worst that a rare file can add to a common one: the rare demuxer, and the largest decoder of each type.
const largest = (prefix) =>
  fs
    .readdirSync(distFile(''))
    .filter((name) => name.startsWith(`anyvideo-rare-${prefix}`))
    .reduce((one, other) => (gzipped(one) >= gzipped(other) ? one : other));
report('Any rare file, on top', ['demux', 'video', 'audio'].map(largest), BUDGETS.rare);
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  for (const [title, file, decoder, headers] of CASES)
    report(title, await fetchedToPlay(page, file, decoder, headers), BUDGETS[decoder]);
} finally {
  await browser.close();
}
