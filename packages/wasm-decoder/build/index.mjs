// The WebAssembly build, which docs/building.md describes.
import fs from 'node:fs';
import path from 'node:path';
import { pruneCache } from './cache.mjs';
import { MODULES } from './catalogue.mjs';
import { NATIVE, sourcesIn } from './compile.mjs';
import { linkModule } from './link.mjs';
import { withRareComponents } from './rare.mjs';

const link = async (module, options) => linkModule(module.rare ? await withRareComponents(module) : module, options);

/** Writes anyvideo-NAME.wasm into `outdir` for every module, or for those in `only`. `named` is for profilers. */
export async function buildWasm(outdir, { only, named } = {}) {
  const unknown = only?.find((name) => !MODULES.some((module) => module.name === name));
  if (unknown) throw new Error(`There is no module "${unknown}", only ${MODULES.map(({ name }) => name).join(', ')}.`);
  const wanted = MODULES.filter(({ name, folders }) => (only?.includes(name) ?? true) && sourcesIn(folders[0]).length);
  fs.mkdirSync(outdir, { recursive: true });
  // A failure waits for the other modules, whose work then stays in the cache.
  const results = await Promise.allSettled(
    wanted.map(async (module) =>
      fs.copyFileSync(await link(module, { named }), path.join(outdir, `anyvideo-${module.name}.wasm`)),
    ),
  );
  const failure = results.find(({ status }) => status === 'rejected');
  if (failure) throw failure.reason;
  pruneCache();
}

/** The paths, by name, of every module with our C checked for undefined behaviour. They are for tests, not for dist. */
export async function buildSanitized() {
  const build = async (module) => [module.name, await link(module, { sanitized: true })];
  return Object.fromEntries(await Promise.all(MODULES.map(build)));
}

/** The path of a module, with function names, of native/kernels/check and all the kernels. It is no part of dist. */
export function buildKernelCheck({ sanitized } = {}) {
  const entries = fs.readdirSync(path.join(NATIVE, 'kernels'), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => `kernels/${name}`);
  return linkModule({ name: 'kernel-check', folders, libaom: true }, { named: true, sanitized });
}
