// Copies the core that `convert()` can encode with into dist, unchanged. It is GPL, so it stays out of the npm package.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './bundle.mjs';

const FILES = ['ffmpeg-core.js', 'ffmpeg-core.wasm'];

export function copyFfmpegCore(outdir) {
  fs.mkdirSync(outdir, { recursive: true });
  for (const name of FILES) {
    fs.copyFileSync(path.join(root, 'node_modules/@ffmpeg/core/dist/esm', name), path.join(outdir, name));
  }
  // Unlike one at the root, this overrides the "files" of package.json.
  fs.writeFileSync(path.join(outdir, '.npmignore'), `${FILES.join('\n')}\n`);
}
