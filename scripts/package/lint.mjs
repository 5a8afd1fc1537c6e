// Packs each package, and asks publint and "Are the types wrong?" about the tarball.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { root } from '../bundle.mjs';
import { PUBLISHED } from './manifests.mjs';

const run = (command, args, cwd) => promisify(execFile)(command, args, { cwd });
const complaintOf = (running) =>
  running.then(
    () => [],
    ({ stdout, stderr }) => [stdout + stderr],
  );

async function lint({ name, folder, entries }, scratch) {
  const { stdout } = await run('npm', ['pack', '--ignore-scripts', '--pack-destination', scratch], folder);
  const file = path.join(scratch, stdout.trim().split('\n').at(-1));
  const tarball = new Uint8Array(fs.readFileSync(file)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning', strict: true });
  const imports = entries.map(({ specifier }) => `import '${specifier}';`).join('');
  return [
    ...messages.map((message) => formatMessage(message, pkg)),
    ...(await complaintOf(run(path.join(root, 'node_modules/.bin/attw'), [file, '--profile', 'esm-only'], folder))),
    ...(await complaintOf(run(process.execPath, ['--input-type=module', '-e', imports], folder))),
  ].map((problem) => `${name}: ${problem}`);
}

export async function lintPackages() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-pack-'));
  try {
    return (await Promise.all(PUBLISHED.map((published) => lint(published, scratch)))).flat();
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
