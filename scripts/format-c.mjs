// Formats the C sources; with --check, fails where they are not formatted.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

// Releases format differently, so no other will do.
const VERSION = 22;
const formatter = [`clang-format-${VERSION}`, 'clang-format'].find((name) =>
  spawnSync(name, ['--version'], { encoding: 'utf8' }).stdout?.includes(`version ${VERSION}.`),
);
if (!formatter) {
  console.error(`clang-format ${VERSION} is not on the PATH. On Debian: apt-get install clang-format-${VERSION}`);
  process.exit(1);
}

const native = path.join(import.meta.dirname, '../packages/wasm-decoder/native');
const files = fs.readdirSync(native, { recursive: true }).filter((name) => /\.[ch]$/.test(name));
const mode = process.argv.includes('--check') ? ['--dry-run', '--Werror'] : ['-i'];
process.exit(spawnSync(formatter, [...mode, ...files], { cwd: native, stdio: 'inherit' }).status ?? 1);
