// Compiles single C files, each cached by its own text and that of all it includes.
import fs from 'node:fs';
import path from 'node:path';
import { cached, digest } from './cache.mjs';
import { run } from './run.mjs';
import { CC, COMPILER } from './toolchain.mjs';

export const NATIVE = path.join(import.meta.dirname, '../native');

const FLAGS = ['-O3', '-std=c17', '-fno-math-errno', '-D_GNU_SOURCE'];
const AS_PART_OF_FFMPEG = '-DHAVE_AV_CONFIG_H';

/** libaom leaves a damaged frame by longjmp, which takes WebAssembly's exceptions. */
export const AS_PART_OF_LIBAOM = ['-DNDEBUG', '-mexception-handling', '-mllvm', '-wasm-enable-sjlj'];

/** These follow `FLAGS`. Checked kernels take far longer to compile at -O3, and some loops can no longer be unrolled. */
const SANITIZER_FLAGS = ['-fsanitize=undefined', '-fsanitize-ignorelist=unchecked.txt', '-O1', '-Wno-pass-failed'];

/** A finding then names its file from native/ on, so that the object holds no path and all checkouts can share it. */
const SHORT_FINDINGS = `-fsanitize-undefined-strip-path-components=${NATIVE.split(path.sep).length - 1}`;

/** The folders whose files see FFmpeg's headers as its own files do, rather than as a user of its libraries. */
const USE_INTERNAL_HEADERS = ['kernels', 'parse', 'av1', 'h264', 'threads', 'mux'];

/** The files in the two folders named av1, and their checks. */
export const usesLibaom = (file) => /\bav1/.test(path.relative(NATIVE, file));

/** The C files directly in a folder below native/; none if there is no such folder. */
export function sourcesIn(folder) {
  const full = path.join(NATIVE, folder);
  const names = fs.existsSync(full) ? fs.readdirSync(full).sort() : [];
  return names.filter((name) => name.endsWith('.c')).map((name) => path.join(full, name));
}

/** Maps a file, and each file of ours that it includes, to the digest of its text. */
function contents(file, folders, found = {}) {
  const name = path.relative(NATIVE, file);
  if (name in found) return found;
  const text = fs.readFileSync(file, 'utf8');
  if (/^\s*#\s*include\s+\w/m.test(text)) throw new Error(`${name}: the cache cannot follow a computed #include.`);
  found[name] = digest(text);
  for (const [, header] of text.matchAll(/^\s*#\s*include\s*"(.+?)"/gm)) {
    const ours = [path.dirname(file), ...folders].map((folder) => path.join(folder, header)).find(fs.existsSync);
    if (ours) contents(ours, folders, found);
  }
  return found;
}

/**
 * Compiles a file of ours against the headers in `libraries`, which are cache entries, and gives the object's path.
 * `sanitized` adds clang's checks for undefined behaviour to our code, but not to what it includes from `libraries`.
 */
export async function compile(file, libraries, { sanitized } = {}) {
  const folders = [NATIVE, path.join(NATIVE, 'kernels')];
  const internal = USE_INTERNAL_HEADERS.includes(path.relative(NATIVE, file).split(path.sep)[0]);
  const flags = [...FLAGS, '-Wall', '-Werror', ...(internal ? [AS_PART_OF_FFMPEG] : [])];
  if (usesLibaom(file)) flags.push(...AS_PART_OF_LIBAOM);
  if (sanitized) flags.push(...SANITIZER_FLAGS);
  const inputs = [COMPILER, flags, libraries.map((folder) => path.basename(folder)), contents(file, folders)];
  const object = `${path.parse(file).name}.o`;
  const folder = await cached('object', inputs, async (cwd) => {
    const includes = [...folders.flatMap((at) => ['-I', at]), ...libraries.flatMap((at) => ['-isystem', at])];
    if (sanitized)
      fs.writeFileSync(
        path.join(cwd, 'unchecked.txt'),
        libraries.map((at) => `src:*/${path.basename(at)}/*\n`).join(''),
      );
    const paths = [`-ffile-prefix-map=${NATIVE}=.`, ...(sanitized ? [SHORT_FINDINGS] : [])];
    await run([...CC, ...flags, ...includes, ...paths, '-c', file, '-o', object], { cwd });
    // If a file was edited meanwhile, the object would be cached under the digest of text that it was not made from.
    if (JSON.stringify(contents(file, folders)) !== JSON.stringify(inputs.at(-1)))
      throw new Error(`${file} changed while it was being compiled.`);
  });
  return path.join(folder, object);
}

/** Compiles one of FFmpeg's files again, with more `flags`, and with `headers` (texts by name) in place of its own. */
export async function recompile(tree, file, { flags = [], headers = {} }) {
  const object = `${path.parse(file).name}.o`;
  const folder = await cached('object', [path.basename(tree), file, FLAGS, flags, headers], async (cwd) => {
    for (const [name, text] of Object.entries(headers)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    }
    const source = [`-ffile-prefix-map=${tree}=.`, '-c', path.join(tree, file)];
    await run([...CC, ...FLAGS, AS_PART_OF_FFMPEG, '-w', ...flags, '-I.', '-I', tree, ...source, '-o', object], {
      cwd,
    });
  });
  return path.join(folder, object);
}
