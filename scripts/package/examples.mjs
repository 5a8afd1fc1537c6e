// Type-checks each js, ts and tsx block of the published READMEs and docs/ against the built types, as a module of its own.
// So are the files in examples/.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../bundle.mjs';
import { PUBLISHED } from './manifests.mjs';

const BLOCK = /^ *```(js|jsx|ts|tsx)\n(.*?)^ *```$/gms;

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  types: [],
  skipLibCheck: true,
  noEmit: true,
  // An example leaves out null checks and annotations, as JavaScript does.
  strict: false,
  paths: Object.fromEntries(
    PUBLISHED.flatMap(({ entries }) => entries.map(({ specifier, types }) => [specifier, [types]])),
  ),
};

/** Each example as a file that is named after its page, and padded so that its lines keep their numbers. */
function examples() {
  const pages = ['.', 'docs', ...PUBLISHED.slice(1).map(({ folder }) => path.relative(root, folder))].flatMap(
    (folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(root, folder, name)),
  );
  return pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const text = fs.readFileSync(page, 'utf8');
      return Array.from(text.matchAll(BLOCK), ({ 1: language, 2: code, index }) => [
        `${page}.${index}.${language.replace('j', 't')}`,
        '\n'.repeat(text.slice(0, index).split('\n').length) + code,
      ]);
    });
}

export function checkExamples() {
  const files = new Map(examples());
  if (!files.size) return ['No example was found.'];
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram(
    [
      ...files.keys(),
      ...ts.sys.readDirectory(path.join(root, 'examples'), ['.ts']),
      path.join(import.meta.dirname, 'example-names.d.ts'),
    ],
    OPTIONS,
    host,
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const page = path.relative(root, file.fileName).replace(/\.\d+\.tsx?$/, '');
    return `${page}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}
