import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, it } from 'vitest';

const CACHE_MODULE = new URL('../../build/cache.mjs', import.meta.url).href;

let cache;
beforeEach(() => {
  cache = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo cache '));
});
afterEach(() => fs.rmSync(cache, { recursive: true }));

/** Runs `script` as a build of its own would, with `fs`, `cached` and `pruneCache` at hand. */
function build(script) {
  const source = `import fs from 'node:fs'; import { cached, pruneCache } from '${CACHE_MODULE}'; ${script}`;
  const env = { ...process.env, ANYVIDEO_CACHE: cache };
  return spawn(process.execPath, ['--input-type=module', '-e', source], { env });
}

const making = (inputs, onWait) =>
  `await cached('thing', ${inputs}, (at) => { fs.writeFileSync(at + '/done', ''); console.log('made'); }, ${onWait});`;
const HOLDING = `await cached('thing', 1, async () => { console.log('holding'); for await (const _ of process.stdin); });`;

it('makes an entry once for its inputs', async () => {
  expect(await text(build(making(1)).stdout)).toBe('made\n');
  expect(await text(build(making(1)).stdout)).toBe('');
  expect(await text(build(making(2)).stdout)).toBe('made\n');
});

it('lets a second build wait for the first, and take its result', async () => {
  const first = build(HOLDING);
  await once(first.stdout, 'data');
  const second = build(making(1, "() => console.error('waiting')"));
  await once(second.stderr, 'data');
  first.stdin.end();
  expect(await Promise.all([text(second.stdout), once(second, 'exit')])).toEqual(['', [0, null]]);
});

it('takes over from a build that was killed', async () => {
  const first = build(HOLDING);
  await once(first.stdout, 'data');
  first.kill('SIGKILL');
  await once(first, 'exit');
  // Spares the test the wait for the lock to go stale.
  const lock = fs.readdirSync(cache).find((name) => name.endsWith('.lock'));
  fs.utimesSync(path.join(cache, lock), new Date(Date.now() - 20_000), new Date(Date.now() - 20_000));
  expect(await text(build(making(1)).stdout)).toBe('made\n');
});

it('keeps nothing of a step that failed', async () => {
  expect(await once(build(`await cached('thing', 1, () => { throw new Error(); });`), 'exit')).toEqual([1, null]);
  expect(fs.readdirSync(cache)).toEqual([]);
});

it('prunes only its own entries, and only those long unused', async () => {
  await once(build(making(1) + making(2)), 'exit');
  fs.mkdirSync(path.join(cache, 'not-ours'));
  for (const name of fs.readdirSync(cache)) fs.utimesSync(path.join(cache, name), 0, 0);
  expect(await text(build(`${making(1)} pruneCache();`).stdout)).toBe('');
  expect(fs.readdirSync(cache).sort()).toEqual(['not-ours', expect.stringMatching(/^thing-/)]);
});
