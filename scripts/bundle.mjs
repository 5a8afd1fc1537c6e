// Bundles the TypeScript. Besides the entry points, a file's name decides how it is built:
//   NAME.worker.ts   -> anyvideo-NAME.worker.js   a self-contained classic worker
//   NAME.worklet.ts  -> anyvideo-NAME.worklet.js  a self-contained AudioWorklet module
//   NAME.lazy.ts     -> anyvideo-NAME.lazy.js     a self-contained ES module, imported on demand
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';

export const root = path.join(import.meta.dirname, '..');

export const BUNDLE_OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  sourcemap: true,
  target: 'es2022',
  loader: { '.css': 'text' },
  logLevel: 'warning',
};

/** A classic script has no import.meta, and knows its own address only while it first runs. */
export const classicScript = (globalName) => ({
  format: 'iife',
  globalName,
  define: { 'import.meta.url': 'anyVideoScriptUrl' },
  inject: [path.join(import.meta.dirname, 'script-url.js')],
});

/** Builds the workers, worklets and lazy modules below `folders` into `outdir`. */
export async function bundleAssets(folders, outdir) {
  const sources = folders.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name)),
  );
  const build = (pattern, format) =>
    esbuild.build({
      ...BUNDLE_OPTIONS,
      entryPoints: sources.filter((file) => pattern.test(file)),
      entryNames: 'anyvideo-[name]',
      format,
      outdir,
    });
  await Promise.all([build(/\.worker\.ts$/, 'iife'), build(/\.(worklet|lazy)\.ts$/, 'esm')]);
}

export async function bundleProduct(outdir) {
  const entry = { ...BUNDLE_OPTIONS, entryPoints: ['src/index.ts'] };
  const packages = fs.readdirSync(path.join(root, 'packages')).map((name) => `packages/${name}/src`);
  await Promise.all([
    esbuild.build({ ...entry, format: 'esm', outfile: path.join(outdir, 'anyvideo.js') }),
    esbuild.build({ ...entry, ...classicScript('AnyVideo'), outfile: path.join(outdir, 'anyvideo.iife.js') }),
    bundleAssets(['src', ...packages], outdir),
  ]);
}
