// Installs the committed HEAD from a git URL, where it must build itself, and plays a file with the result.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { HEVC_AC3, playThrough } from '../test/support/play-through.js';
import { root } from './bundle.mjs';
import { launchChromium } from './chromium.mjs';
import { serve } from './static-server.mjs';

async function playFrom(folder) {
  const script = '<script type="module" src="node_modules/anyvideo/dist/anyvideo.js"></script>';
  fs.writeFileSync(path.join(folder, 'index.html'), script);
  const browser = await launchChromium();
  const server = await serve({ '/': folder, '/media/': path.join(root, 'test/fixtures/media/files') });
  try {
    const page = await browser.newPage();
    await page.goto(server.origin);
    return await page.evaluate(playThrough, { src: '/media/hevc-ac3.mkv' });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-git-'));
try {
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim();
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  execFileSync('npm', ['install', `git+${pathToFileURL(root)}#${commit}`], { cwd, stdio: 'inherit' });
  assert.ok(fs.existsSync(path.join(cwd, 'node_modules/anyvideo/dist/types/src/index.d.ts')), 'The types are missing');
  assert.deepEqual(await playFrom(cwd), HEVC_AC3);
  console.log('Installed from git, and played HEVC with AC-3.');
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
