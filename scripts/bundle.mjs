// Bundles the TypeScript. Besides the entry points, a file's name decides how it is built:
//   NAME.worker.ts   -> anyvideo-NAME.worker.js   a self-contained worker, valid as a classic script and as a module
//   NAME.worklet.ts  -> anyvideo-NAME.worklet.js  a self-contained AudioWorklet module
//   NAME.lazy.ts     -> anyvideo-NAME.lazy.js     a self-contained ES module, loaded by importLazy()
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';

export const root = path.join(import.meta.dirname, '..');

export const PACKAGES = fs.readdirSync(path.join(root, 'packages')).map((name) => `packages/${name}`);

export const BUNDLE_OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  sourcemap: true,
  metafile: true,
  target: 'es2022',
  loader: { '.css': 'text' },
  logLevel: 'warning',
};

/** How code names an asset; the group is the file's name. */
const ASSET_ADDRESS = /new URL\(['"]\.\/(anyvideo-[a-z][\w.-]*)['"], ?import\.meta\.url\)/g;

/** Vite turns a smaller asset into a data: URL, which no worker or strict policy accepts. */
const MIN_ASSET_BYTES = 4096;

/**
 * Asks V8 to compile every function as the script loads. A decode worker loads while its file is probed, and would
 * otherwise compile most of itself on the way to the first picture.
 */
const COMPILE_EAGERLY = { js: '//# allFunctionsCalledOnLoad' };

/** A classic script has no import.meta, and knows its own address only while it first runs. */
export const classicScript = (globalName) => ({
  format: 'iife',
  globalName,
  define: { 'import.meta.url': 'anyVideoScriptUrl' },
  inject: [path.join(import.meta.dirname, 'script-url.js')],
});

/** Lets `importLazy` hand each lazy module the state that the page shares. */
const sharePageState = {
  name: 'share-page-state',
  setup(build) {
    const module = JSON.stringify(path.join(root, 'packages/runtime/src/page-state.ts'));
    build.onLoad({ filter: /\.lazy\.ts$/ }, async ({ path: file }) => ({
      loader: 'ts',
      contents: `${await fs.promises.readFile(file, 'utf8')}\nexport { adoptPageStates } from ${module};`,
    }));
  },
};

/**
 * Makes a build of Shaka Player a function that runs it with a given global object, and returns its namespace.
 * packages/player/src/adaptive/shaka-scope.ts says why. The script uses these names without `window.` before them.
 */
const scopeShakaPlayer = {
  name: 'scope-shaka-player',
  setup(build) {
    const names = 'window, self, globalThis, navigator, MediaSource, Map, WeakMap, Promise';
    build.onLoad({ filter: /shaka-player\.\w+-es2021\.js$/ }, async ({ path: file }) => {
      const script = (await fs.promises.readFile(file, 'utf8')).replace(/^\/\/# sourceMappingURL=.*/m, '');
      return { contents: `export default ({ ${names} }) => { const exports = {};\n${script}\nreturn exports; };` };
    });
  },
};

/** Builds the workers, worklets and lazy modules below `folders` into `outdir`. */
export function bundleAssets(folders, outdir) {
  const sources = folders.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name)),
  );
  const build = async (pattern, format, banner) => {
    const entryPoints = sources.filter((file) => pattern.test(file));
    const result = await esbuild.build({
      ...BUNDLE_OPTIONS,
      entryPoints,
      entryNames: 'anyvideo-[name]',
      format,
      banner,
      outdir,
      external: ['node:*'],
      plugins: [sharePageState, scopeShakaPlayer],
      // A worker is given its assets by the page, but a package's entry also reaches code that names them.
      logOverride: { 'empty-import-meta': 'silent' },
    });
    for (const [file, { bytes }] of Object.entries(result.metafile.outputs))
      if (bytes < MIN_ASSET_BYTES) fs.appendFileSync(path.resolve(root, file), '\n'.repeat(MIN_ASSET_BYTES - bytes));
    return result;
  };
  return Promise.all([
    build(/\bdecode\.worker\.ts$/, 'iife', COMPILE_EAGERLY),
    build(/(?<!\bdecode)\.worker\.ts$/, 'iife'),
    build(/\.(worklet|lazy)\.ts$/, 'esm'),
  ]);
}

/** The assets that `code` names, and those that the lazy modules among them name, once dist/ holds these. */
export function assetsNamedIn(code) {
  const namesIn = (text) => Array.from(text.matchAll(ASSET_ADDRESS), ([, name]) => name);
  const names = new Set(namesIn(code));
  for (const name of names)
    if (name.endsWith('.lazy.js'))
      for (const inner of namesIn(fs.readFileSync(path.join(root, 'dist', name), 'utf8'))) names.add(inner);
  return [...names];
}

/** The code for an `AssetAddress`: packages/runtime/src/assets.ts says why bundlers need one. */
function addressForBundlers(address) {
  const describe = (name, more = '') =>
    `Object.assign(new URL('./${name}', import.meta.url), { assetName: '${name}'${more} })`;
  const [name, ...inside] = assetsNamedIn(address);
  return describe(name, inside.length ? `, assetsInside: [${inside.map((inner) => describe(inner))}]` : '');
}

const keepAssetNames = {
  name: 'keep-asset-names',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => ({
      loader: 'ts',
      contents: (await fs.promises.readFile(file, 'utf8')).replace(ASSET_ADDRESS, addressForBundlers),
    }));
  },
};

/**
 * Builds what a package's "exports" name, for bundlers. The entries share their code, and so their state. Minifying
 * is left to the user, since it would remove the comments that keep bundlers off our dynamic imports.
 */
export function bundleEntries(entryPoints, outdir) {
  for (const name of fs.existsSync(outdir) ? fs.readdirSync(outdir) : [])
    if (name.startsWith('shared-')) fs.rmSync(path.join(outdir, name));
  return esbuild.build({
    ...BUNDLE_OPTIONS,
    entryPoints,
    outdir,
    format: 'esm',
    minify: false,
    sourcemap: false,
    splitting: true,
    chunkNames: 'shared-[hash]',
    plugins: [keepAssetNames],
  });
}

/** Resolves to the source files that went into each script, by the script's name. */
export async function bundleProduct(outdir) {
  const entry = { ...BUNDLE_OPTIONS, entryPoints: ['src/index.ts'] };
  const results = await Promise.all([
    esbuild.build({ ...entry, format: 'esm', outfile: path.join(outdir, 'anyvideo.js') }),
    esbuild.build({ ...entry, ...classicScript('AnyVideo'), outfile: path.join(outdir, 'anyvideo.iife.js') }),
    bundleAssets(['src', ...PACKAGES.map((folder) => `${folder}/src`)], outdir),
  ]);
  const outputs = results.flat().flatMap(({ metafile }) => Object.entries(metafile.outputs));
  return new Map(outputs.map(([file, { inputs }]) => [path.basename(file), Object.keys(inputs)]));
}
