// Builds the package when it is packed, published or installed from a git URL. For all three npm runs `prepare`. pnpm
// runs `prepack`, and its `prepare` also follows each installation of this workspace, which must not start a build.
import { execFileSync } from 'node:child_process';
import path from 'node:path';

const { npm_execpath: manager = '', npm_lifecycle_event: event } = process.env;
const run = (script, ...args) =>
  // `npm pack` keeps its standard output for the tarball's name.
  execFileSync(process.execPath, [path.join(import.meta.dirname, script), ...args], { stdio: ['ignore', 2, 2] });

if (event === (path.basename(manager).startsWith('pnpm') ? 'prepack' : 'prepare')) {
  run('setup.mjs');
  run('build.mjs', '--packages');
}
