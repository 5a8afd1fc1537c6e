// Each check in native/kernels/check holds a group of kernels against FFmpeg's C on seeded random blocks.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { buildKernelCheck } from '../../build/index.mjs';
import { instantiate } from '../../src/wasm/instantiate';

const SEEDS = Number(process.env.KERNEL_SEEDS ?? 12);

const wasm = await instantiate(await WebAssembly.compile(fs.readFileSync(await buildKernelCheck())));
const checks = Object.keys(wasm).filter((name) => name.startsWith('check_'));

function firstFailure() {
  const bytes = new Uint8Array(wasm.memory.buffer, wasm.first_failure());
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

for (const name of checks)
  test(`${name.replace('check_', '').replaceAll('_', ' ')} gives exactly what FFmpeg's C gives`, () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      wasm.start(seed);
      wasm[name]();
      expect(firstFailure(), `seed ${seed}`).toBe('');
      expect(wasm.comparison_count()).toBeGreaterThan(0);
    }
  });
