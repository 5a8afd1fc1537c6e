// Lets the build read the tables of the TypeScript source.
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';

/** The exports of a file below src/ that imports nothing. */
export async function importTables(file) {
  const source = fs.readFileSync(path.join(import.meta.dirname, '../src', file), 'utf8');
  return import(`data:text/javascript,${encodeURIComponent((await esbuild.transform(source, { loader: 'ts' })).code)}`);
}
