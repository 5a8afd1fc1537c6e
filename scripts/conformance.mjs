// Runs the media tests of web-platform-tests with <video> and <audio> swapped for our elements.
//
//   npm run conformance -- WPT_DIR [--suite element|track|mse] [--only TEXT] [--need PERCENT] [--jobs N] [--slow N]
//   npm run conformance -- WPT_DIR --renew
//
// A file passes when all its subtests do. The scored files are those that Chromium's own element passes and an empty
// custom element fails; --renew finds them again, for another Chromium or another revision of the tests.
// --slow multiplies the tests' timeouts, for a busy machine.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from './chromium.mjs';
import { serveWpt } from './conformance/wpt-server.mjs';

const SCORED = path.join(import.meta.dirname, 'conformance/scored.txt');
const FOLDERS = [
  ...['media-elements', 'the-video-element', 'the-audio-element'].map(
    (name) => `html/semantics/embedded-content/${name}`,
  ),
  'video-rvfc',
  'media-source',
];
/** Tests that need WPT's own server, a person or a driver, or that are about something else. */
const UNRUNNABLE_NAME = /\.sub\.|\.https\.|tentative|-manual|\/cors\/|idlharness|dedicated-worker|mse-for-webcodecs/;
const UNRUNNABLE_SOURCE = /testdriver|\.py\b/;
/** Longer than the harness's own long timeout. */
const FILE_TIMEOUT = 70_000;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: 'string' },
    only: { type: 'string', default: '' },
    need: { type: 'string', default: '90' },
    jobs: { type: 'string', default: '2' },
    slow: { type: 'string', default: '1' },
    renew: { type: 'boolean' },
  },
});
const slow = Number(options.slow);
const wpt = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');

function quit(message) {
  console.error(message);
  process.exit(2);
}

function suiteOf(file) {
  if (file.startsWith('media-source/')) return 'mse';
  return /\/(track|interfaces)\//.test(file) ? 'track' : 'element';
}

function runnableFiles() {
  return FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(wpt, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
    .filter((file) => file.endsWith('.html') && !UNRUNNABLE_NAME.test(file))
    .filter((file) => {
      const source = fs.readFileSync(path.join(wpt, file), 'utf8');
      return source.includes('testharnessreport.js') && !UNRUNNABLE_SOURCE.test(source);
    })
    .sort();
}

async function failuresOf(context, url) {
  const page = await context.newPage();
  try {
    await page.goto(url, { waitUntil: 'domcontentloaded' });
    const failures = await page.waitForFunction(() => window.failures, null, { polling: 100 });
    return await failures.jsonValue();
  } catch (error) {
    return [error.message];
  } finally {
    await page.close();
  }
}

/** The files that pass with `implementation` as the media element. */
async function passingFiles(implementation, files, onFailure) {
  const [server, browser] = await Promise.all([serveWpt(wpt, implementation, slow), launchChromium()]);
  // Tabs of one context, with one kept open, cost a fraction of a new window each.
  const context = await browser.newContext();
  context.setDefaultTimeout(FILE_TIMEOUT * slow);
  await context.newPage();
  const passing = new Set();
  const queue = files.values();
  const work = async () => {
    for (const file of queue) {
      const failures = await failuresOf(context, `${server.origin}/${file}`);
      if (failures.length) onFailure?.(file, failures);
      else passing.add(file);
    }
  };
  await Promise.all(Array.from({ length: Number(options.jobs) }, work));
  await Promise.all([browser.close(), server.close()]);
  return passing;
}

async function renew() {
  const native = [...(await passingFiles('native', runnableFiles()))].sort();
  const trivial = await passingFiles('empty', native);
  const scored = native.filter((file) => !trivial.has(file));
  fs.writeFileSync(SCORED, `${scored.join('\n')}\n`);
  console.log(`${scored.length} files are scored`);
}

async function score() {
  const files = fs
    .readFileSync(SCORED, 'utf8')
    .trim()
    .split(/\r?\n/)
    .filter((file) => file.includes(options.only) && (options.suite ?? suiteOf(file)) === suiteOf(file));
  if (!files.length) quit('No scored file matches --suite and --only.');
  const passing = await passingFiles('product', files, (file, failures) =>
    console.log([`FAIL ${file}`, ...failures.map((line) => line.slice(0, 200))].join('\n     ')),
  );
  for (const suite of new Set(files.map(suiteOf))) {
    const own = files.filter((file) => suiteOf(file) === suite);
    const passed = own.filter((file) => passing.has(file)).length;
    const percent = (100 * passed) / own.length;
    console.log(`${suite}: ${passed} of ${own.length} files pass (${percent.toFixed(1)}%)`);
    if (!(percent >= Number(options.need))) process.exitCode = 1;
  }
}

if (!fs.existsSync(path.join(wpt, 'resources/testharness.js')))
  quit(`${wpt} is not a checkout of https://github.com/web-platform-tests/wpt.\nUsage: npm run conformance -- WPT_DIR`);
await (options.renew ? renew() : score());
