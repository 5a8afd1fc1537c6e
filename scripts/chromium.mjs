// Finds and starts the Chromium that the tests and benchmarks use.
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** $CHROMIUM, else the first one on the PATH, else Playwright's own download. */
export function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const onPath = NAMES.flatMap((name) => process.env.PATH.split(path.delimiter).map((dir) => path.join(dir, name)));
  return [...onPath, chromium.executablePath()].find((file) => fs.existsSync(file));
}

export const launchOptions = ({ autoplay = 'no-user-gesture-required', args = [] } = {}) => ({
  executablePath: findChromium(),
  args: [`--autoplay-policy=${autoplay}`, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', ...args],
});

export const launchChromium = (options) => chromium.launch(launchOptions(options));
