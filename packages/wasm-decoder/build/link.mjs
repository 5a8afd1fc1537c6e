// Makes one .wasm file out of its entry in the catalogue.
import fs from 'node:fs';
import path from 'node:path';
import { ASYNCIFY, asyncify } from './asyncify.mjs';
import { CACHE, cached } from './cache.mjs';
import { COMPONENTS, MEMORY } from './catalogue.mjs';
import { compile, recompile, sourcesIn, usesLibaom } from './compile.mjs';
import { ffmpeg, fullFfmpeg, LIBRARIES } from './ffmpeg.mjs';
import { libaom } from './libaom.mjs';
import { libopus } from './libopus.mjs';
import { registries } from './registries.mjs';
import { report, run } from './run.mjs';
import { LD, libc } from './toolchain.mjs';
import { BINARYEN_VERSION, wasmOpt } from './wasm-opt.mjs';
import { zlib } from './zlib.mjs';

const FLAGS = [
  '--no-entry',
  '--fatal-warnings',
  // With the stack below all data, an overflow traps instead of overwriting it.
  '--stack-first',
  ...['-z', `stack-size=${MEMORY.stack}`],
  `--max-memory=${MEMORY.maximum}`,
  ...['malloc', 'free', '__wasm_call_ctors'].map((name) => `--export=${name}`),
];

const THREAD_FLAGS = [
  '--shared-memory',
  '--import-memory',
  '--export-memory',
  `--initial-memory=${MEMORY.sharedInitial}`,
  '--export=__stack_pointer',
  // libc is marked unfit for shared memory because of errno, which no decoder reads.
  '--no-check-features',
];

/** Each `__wrap_NAME` in an object takes the calls to NAME, and reaches the original as `__real_NAME`. */
function wrapFlags(objects) {
  const names = objects.flatMap((file) => fs.readFileSync(file, 'latin1').match(/(?<=__wrap_)\w+/g) ?? []);
  return [...new Set(names)].map((name) => `--wrap=${name}`);
}

/** A custom section, which `WebAssembly.Module.customSections` gives back without running the module. */
function customSection(name, text) {
  const leb128 = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...leb128(number >> 7)]);
  const content = Buffer.concat([Buffer.from(leb128(name.length)), Buffer.from(name + text)]);
  return Buffer.concat([Buffer.from([0, ...leb128(content.length)]), content]);
}

/**
 * Gives the path, in the cache, of a module described as in the catalogue. `named` keeps the function names.
 * `sanitized` makes the test build, in which our C is checked for undefined behaviour.
 */
export async function linkModule(module, { sanitized = false, named = sanitized } = {}) {
  const { name, folders, threaded, blockingImport } = module;
  // wasm-opt's passes only gain speed, which the test build does not need.
  const passes = sanitized ? undefined : module.passes;
  const [tree, aom] = await Promise.all([module.full ? fullFfmpeg() : ffmpeg(COMPONENTS), module.libaom && libaom()]);
  const sources = ['runtime', ...(threaded ? ['threads'] : []), ...folders].flatMap(sourcesIn);
  const opus = module.libopus && (await libopus());
  // Only AV1's files see libaom, so that the kernel checks share all other objects with the decoders.
  const headersFor = (file) => [tree, usesLibaom(file) && aom, opus].filter(Boolean);
  const [objects, tables] = await Promise.all([
    Promise.all([
      ...sources.map((file) => compile(file, headersFor(file), { sanitized })),
      ...(module.ffmpegFiles ?? []).map((file) => recompile(tree, file, { flags: ['-Os'] })),
      ...(sanitized ? sourcesIn('sanitizer') : []).map((file) => compile(file, [])),
    ]),
    registries(tree, module),
  ]);
  const libraries = [...LIBRARIES.map((file) => path.join(tree, file)), path.join(await zlib(), 'libz.a')];
  if (aom) libraries.push(path.join(aom, 'libaom.a'));
  if (opus) libraries.push(path.join(opus, 'libopus.a'));
  const files = [...objects, ...tables, ...libraries, ...(await libc())].map((file) => path.relative(CACHE, file));
  const flags = [
    ...FLAGS,
    ...(threaded ? THREAD_FLAGS : []),
    ...wrapFlags(objects),
    ...(module.exports ?? []).map((symbol) => `--export=${symbol}`),
    ...(named || blockingImport || passes ? [] : ['--strip-all', '--compress-relocations']),
  ];

  const rewrites = [blockingImport && [blockingImport, ASYNCIFY], passes && [passes, BINARYEN_VERSION]];
  if (module.codecs) rewrites.push(module.codecs);
  const folder = await cached(name, [files, flags, named, rewrites], async (at) => {
    const [output, map] = [path.join(at, 'module.wasm'), path.join(at, 'link.map')];
    await run([...LD, ...flags, ...files, `-Map=${map}`, '-o', output], { cwd: CACHE });
    if (blockingImport) {
      report(`asyncifying ${name}`);
      await asyncify(output, fs.readFileSync(map, 'utf8'), blockingImport, named);
    }
    if (passes) await wasmOpt(output, passes, named);
    if (module.codecs) fs.appendFileSync(output, customSection('codecs', module.codecs.join(' ')));
    if (!named) fs.rmSync(map);
    report(`linked ${name}`);
  });
  return path.join(folder, 'module.wasm');
}
