// Runs the build's programs, no more at once than there are cores, and reports progress.
import { spawn } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';

export const JOBS = os.availableParallelism();

const started = Date.now();

export const report = (text) =>
  console.log(`[wasm ${`${Math.round((Date.now() - started) / 1000)}`.padStart(3)}s] ${text}`);

/** Gives a function that counts one step of `total`, and reports every tenth. */
export function progress(label, total) {
  let done = 0;
  const tenth = () => Math.floor((10 * done) / total);
  return () => {
    const before = tenth();
    done++;
    if (tenth() > before) report(`${label} ${done}/${total}`);
  };
}

let running = 0;
const waiting = [];

/** Resolves with all that the program printed. At most `JOBS` run at once. */
export async function run([program, ...args], { onOutput, ...options } = {}) {
  if (running < JOBS) running++;
  else await new Promise((resolve) => waiting.push(resolve));
  try {
    return await new Promise((resolve, reject) => {
      const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
      let output = '';
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding('utf8').on('data', (text) => {
          output += text;
          onOutput?.(text);
        });
      const fail = (why) => reject(new Error(`${path.basename(program)} ${args[0]} failed: ${why}`));
      child.on('error', (error) => fail(error.code === 'ENOENT' ? `${program} is not installed` : error.message));
      child.on('close', (code) => (code === 0 ? resolve(output) : fail(`\n${output.slice(-8000)}`)));
    });
  } finally {
    if (waiting.length) waiting.shift()();
    else running--;
  }
}
