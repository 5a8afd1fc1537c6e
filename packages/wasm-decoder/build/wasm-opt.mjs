// Binaryen's optimiser, which reads the features that it may use from the module.
import path from 'node:path';
import { run } from './run.mjs';
import { installed } from './toolchain.mjs';

const binaryen = installed('binaryen');

export const BINARYEN_VERSION = binaryen.version;

/** Rewrites `file`, in whose folder it runs, and keeps the function names if `named`. */
export function wasmOpt(file, passes, named) {
  const names = named ? ['-g'] : ['--strip-debug', '--strip-producers'];
  const command = [process.execPath, path.join(binaryen.folder, 'bin/wasm-opt')];
  return run([...command, file, ...passes, ...names, '-o', file], { cwd: path.dirname(file) });
}
