// Runs the kernel checks of test/kernels/blocks.test.js again, watching for undefined behaviour.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { buildKernelCheck } from '../../build/index.mjs';
import { instantiate } from '../../src/wasm/instantiate';
import { NO_STOPWATCH } from '../kernels/stopwatch.js';
import { findingsDuring } from './support.js';

const SEEDS = Number(process.env.KERNEL_SEEDS ?? 3);

const module = new WebAssembly.Module(fs.readFileSync(await buildKernelCheck({ sanitized: true })));
const names = WebAssembly.Module.exports(module).map(({ name }) => name);

test.each(names.filter((name) => name.startsWith('check_')))('%s has no undefined behaviour', async (name) => {
  const findings = await findingsDuring(async () => {
    const wasm = await instantiate(module, NO_STOPWATCH);
    for (let seed = 1; seed <= SEEDS; seed++) {
      wasm.start(seed);
      wasm[name]();
      expect(wasm.comparison_count()).toBeGreaterThan(0);
    }
  });
  expect(findings).toEqual([]);
});
