// Proves that the sanitized build reports undefined behaviour, on C that has some.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { NATIVE } from '../../build/compile.mjs';
import { linkModule } from '../../build/link.mjs';
import { instantiate } from '../../src/wasm/instantiate';
import { findingsDuring } from './support.js';

const FILE = 'sanitizer/faulty/faulty.c';
const lines = fs.readFileSync(path.join(NATIVE, FILE), 'utf8').split('\n');
const built = await linkModule({ name: 'faulty', folders: [path.dirname(FILE)] }, { sanitized: true });
const module = new WebAssembly.Module(fs.readFileSync(built));

test.each([
  ['add', [1, 2], [2 ** 31 - 1, 1], 'add overflow'],
  ['shift', [1, 4], [-1, 4], 'shift out of bounds'],
  ['look_up', [3], [4], 'out of bounds'],
  ['read_word', [4], [1], 'misaligned or too small object'],
  ['to_integer', [1.5], [Number.NaN], 'float cast overflow'],
])('%s passes with %j, and is reported at its line with %j', async (name, defined, undefinedFor, check) => {
  const call = (values) => findingsDuring(async () => (await instantiate(module))[name](...values));
  const line = lines.findIndex((text) => text.includes(`EXPORT(${name})`)) + 1;
  expect(await call(defined)).toEqual([]);
  expect(await call(undefinedFor)).toEqual([expect.stringMatching(`^native/${FILE}:${line}:\\d+: ${check}$`)]);
});
