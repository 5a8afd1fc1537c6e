// Installs Chromium where there is none: Debian's package if we may, else Playwright's download.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.mjs';

const run = (command) => spawnSync('sh', ['-c', command], { stdio: 'inherit' });

if (!findChromium() && process.getuid?.() === 0)
  run('command -v apt-get && apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium');
if (!findChromium()) run('playwright install chromium');
if (!findChromium()) {
  console.error('Chromium was not found and could not be installed. Install it, or set CHROMIUM to its executable.');
  process.exit(1);
}
