// Copies libass, as the jassub package builds it, and its fallback font (Liberation Sans) into dist. They stay
// unchanged files of their own, so that a host can replace them, as the LGPL of their FriBidi asks.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './bundle.mjs';

const ASSETS = {
  'dist/wasm/jassub-worker.js': 'anyvideo-libass.js',
  'dist/wasm/jassub-worker.wasm': 'anyvideo-libass.wasm',
  'dist/default.woff2': 'anyvideo-libass.woff2',
  LICENSE: 'anyvideo-libass.LICENSE.txt',
};

export function copySubtitleAssets(outdir) {
  fs.mkdirSync(outdir, { recursive: true });
  for (const [from, to] of Object.entries(ASSETS)) {
    fs.copyFileSync(path.join(root, 'node_modules/jassub', from), path.join(outdir, to));
  }
}
