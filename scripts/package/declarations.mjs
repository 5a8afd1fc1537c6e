// Type declarations. Each package gets its own copy of the files that its entries reach, so it depends on no other.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../bundle.mjs';

const { paths } = JSON.parse(fs.readFileSync(path.join(root, 'tsconfig.base.json'), 'utf8')).compilerOptions;

const ALIASES = new Map([
  ...Object.entries(paths).map(([specifier, [source]]) => [specifier, path.posix.normalize(source)]),
  // Its code is bundled, so its types come along too.
  ['comlink', 'packages/runtime/node_modules/comlink/dist/umd/comlink.d.ts'],
]);
const SPECIFIER = /(?<=(?:from |import ?\(?)['"])(\.|@anyvideo\/|comlink)[^'"]*/g;

/** npm packs no folder named node_modules. */
const outputOf = (source) => source.replace('node_modules', 'bundled').replace(/(\.d)?\.ts$/, '');

function assertNoErrors(diagnostics) {
  const host = { getCurrentDirectory: () => root, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, host));
}

/** Gives a function from a source's path to its declarations, without the members that are tagged internal. */
export function declarationEmitter() {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram(fileNames, { ...options, ...emitting });
  return (source) => {
    const file = path.join(root, source);
    if (file.endsWith('.d.ts')) return fs.readFileSync(file, 'utf8');
    let text;
    assertNoErrors(program.emit(program.getSourceFile(file), (_name, emitted) => (text = emitted)).diagnostics);
    return text;
  };
}

function sourceOf(specifier, importer) {
  const base = path.posix.join(path.posix.dirname(importer), specifier);
  const candidates = [`${base}.ts`, `${base}.d.ts`, `${base}/index.ts`];
  return ALIASES.get(specifier) ?? candidates.find((file) => fs.existsSync(path.join(root, file)));
}

export function writeDeclarations({ dist, entries }, emit) {
  const outdir = path.join(dist, 'types');
  fs.rmSync(outdir, { recursive: true, force: true });
  const sources = new Set(entries.map(({ source }) => source));
  for (const source of sources) {
    // Node's resolution, unlike a bundler's, needs whole file names.
    const text = emit(source).replace(SPECIFIER, (specifier) => {
      const target = sourceOf(specifier, source);
      sources.add(target);
      const relative = path.posix.relative(path.posix.dirname(outputOf(source)), `${outputOf(target)}.js`);
      return relative.startsWith('.') ? relative : `./${relative}`;
    });
    const file = path.join(outdir, `${outputOf(source)}.d.ts`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}
