// Each check in native/kernels/check holds a group of kernels against FFmpeg's or libaom's C on seeded random blocks.
// With KERNEL_BENCH set, it also prints how long both take.
import fs from 'node:fs';
import v8 from 'node:v8';
import { expect, test } from 'vitest';
import { buildKernelCheck } from '../../build/index.mjs';
import { instantiate } from '../../src/wasm/instantiate';
import { NO_STOPWATCH, Stopwatch } from './stopwatch.js';

const SEEDS = Number(process.env.KERNEL_SEEDS ?? 12);
const BENCH = process.env.KERNEL_BENCH;

// V8 would otherwise run each function unoptimised until it has been called often.
if (BENCH) v8.setFlagsFromString('--no-liftoff');

const stopwatch = BENCH ? new Stopwatch() : undefined;
const module = await WebAssembly.compile(fs.readFileSync(await buildKernelCheck()));
const wasm = await instantiate(module, stopwatch?.imports ?? NO_STOPWATCH);
const checks = Object.keys(wasm).filter((name) => name.startsWith('check_'));

function textAt(pointer) {
  const bytes = new Uint8Array(wasm.memory.buffer, pointer);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

const rowName = ({ what, depth, detail }) =>
  `${textAt(what)}, ${depth} bits${BENCH === 'cases' ? `, case ${detail}` : ''}`;

function runCheck(name) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    wasm.start(seed);
    wasm[name]();
    expect(textAt(wasm.first_failure()), `seed ${seed}`).toBe('');
    expect(wasm.comparison_count()).toBeGreaterThan(0);
  }
}

for (const name of checks)
  test(`${name.replace('check_', '').replaceAll('_', ' ')} gives exactly what the original C gives`, () => {
    if (stopwatch) process.stdout.write(`\n${name}\n${stopwatch.table(wasm, () => runCheck(name), rowName)}`);
    else runCheck(name);
  });
