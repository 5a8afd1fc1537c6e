// Lets a module pause inside one import, so that libavformat's blocking reads can wait for the network.
import fs from 'node:fs';
import path from 'node:path';
import { BINARYEN_VERSION, wasmOpt } from './wasm-opt.mjs';

export const ASYNCIFY_FLAGS = ['--asyncify', '--optimize-level=1', '--shrink-level=1'];
export const ASYNCIFY = [BINARYEN_VERSION, ASYNCIFY_FLAGS];

/** Only libavformat and our own C are ever on the stack during a read. */
const NEVER_PAUSED = /lib(avcodec|avutil|c|zigc|compiler_rt|z)\.a\(/;

/**
 * Asyncify must assume that any indirect call may pause, which would take in every caller of av_log. The linker's map
 * tells which functions cannot.
 */
function functionsThatNeverPause(linkMap) {
  const code = linkMap.slice(linkMap.indexOf(' CODE\n'), linkMap.indexOf(' DATA\n'));
  const [never, maybe] = [new Set(), new Set()];
  for (const [, object, name] of code.matchAll(/^(.+):\((\w+)\)$/gm))
    (NEVER_PAUSED.test(object) ? never : maybe).add(name);
  return [...never].filter((name) => !maybe.has(name));
}

/** Rewrites `file`, which must still have its function names, and keeps them if `named`. */
export async function asyncify(file, linkMap, blockingImport, named) {
  fs.writeFileSync(path.join(path.dirname(file), 'never-paused'), functionsThatNeverPause(linkMap).join(','));
  const passes = [`--pass-arg=asyncify-imports@${blockingImport}`, '--pass-arg=asyncify-removelist@@never-paused'];
  await wasmOpt(file, [...ASYNCIFY_FLAGS, ...passes], named);
}
