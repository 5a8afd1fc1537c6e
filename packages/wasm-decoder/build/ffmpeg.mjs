// FFmpeg's libraries: unpatched, LGPL, and compiled once for all the modules.
import fs from 'node:fs';
import path from 'node:path';
import { cached } from './cache.mjs';
import { words } from './catalogue.mjs';
import { JOBS, progress, report, run } from './run.mjs';
import { SOURCES_VERSION, unpack } from './sources.mjs';
import { AR, CC, COMPILER, LD, libc } from './toolchain.mjs';
import { zlib } from './zlib.mjs';

export const LIBRARIES = ['avformat', 'avcodec', 'swresample', 'avutil'].map((name) => `lib${name}/lib${name}.a`);

// Nothing runs on the host, but configure insists on a host compiler, so it is shown the cross compiler.
const OPTIONS = words(`
  --target-os=none --arch=wasm --enable-cross-compile
  --cc=wasm-cc --host-cc=wasm-cc --ld=wasm-link --ar=wasm-ar --ranlib=true --nm=true --pkg-config=false
  --disable-all --disable-autodetect --disable-debug --disable-network --disable-iamf --disable-runtime-cpudetect
  --enable-avcodec --enable-avformat --enable-swresample --enable-pthreads --enable-zlib --optflags=-O3
`);

/** What configure gets wrong about WebAssembly, and has no option for. */
const CORRECTIONS = { MMAP: 0, FAST_UNALIGNED: 1, FAST_64BIT: 1, FAST_CLZ: 1, SIMD_ALIGN_16: 1 };

/** Code that reads containers and headers runs once a packet, and every page downloads it: it is built for size. */
const MAKE_RULES = `
include Makefile
CPPFLAGS += -DCBS_TRACE=0
libavformat/%.o libavcodec/bsf/%.o: CFLAGS += -Os
libavcodec/cbs%.o libavcodec/%_parser.o libavcodec/%_ps.o libavcodec/hevc/ps.o libavcodec/%sei.o: CFLAGS += -Os
libavutil/opt.o libavutil/eval.o libavutil/parseutils.o libavutil/channel_layout.o: CFLAGS += -Os
libavutil/tx_double.o libavutil/tx_int32.o libavutil/sha%.o libavutil/ripemd.o: CFLAGS += -Os
`;

/** Puts each command on the PATH under a plain name, as configure cannot take a path with a space. */
function installTools(folder, tools) {
  const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`;
  fs.mkdirSync(folder);
  for (const [name, command] of Object.entries(tools))
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\nexec ${command.map(quote).join(' ')} "$@"\n`, {
      mode: 0o755,
    });
  // Flags meant for the host's compiler must not reach configure.
  return { PATH: `${folder}${path.delimiter}${process.env.PATH}`, TMPDIR: process.env.TMPDIR };
}

function correct(header) {
  const names = new RegExp(`(HAVE_(${Object.keys(CORRECTIONS).join('|')})) [01]`, 'g');
  const text = fs.readFileSync(header, 'utf8');
  fs.writeFileSync(
    header,
    text.replace(names, (_line, macro, name) => `${macro} ${CORRECTIONS[name]}`),
  );
}

async function build(cwd, options) {
  const filter = (name) => !/^[^/]+\/(tests\/ref|doc\/.*\.texi)/.test(name);
  const [cLibrary, zlibFolder] = await Promise.all([libc(), zlib(), unpack('ffmpeg-9.0.tar.xz', cwd, { filter })]);
  const env = installTools(path.join(cwd, 'bin'), {
    'wasm-cc': [...CC, '-isystem', zlibFolder],
    'wasm-link': [...LD, '--no-entry', '--no-gc-sections', '-L', zlibFolder, ...cLibrary],
    'wasm-ar': AR,
  });

  report('configuring FFmpeg');
  const log = await run(['sh', 'configure', ...options], { cwd, env });
  const ignored = /^WARNING: (Option|Disabled) .*/m.exec(log);
  if (ignored) throw new Error(`FFmpeg's configure left something out. ${ignored[0]}`);
  for (const header of ['config.h', 'libavutil/avconfig.h']) correct(path.join(cwd, header));

  fs.writeFileSync(path.join(cwd, 'rules.mak'), MAKE_RULES);
  const make = ['make', '-f', 'rules.mak', ...LIBRARIES];
  const plan = await run([...make, '-n', 'V=1'], { cwd, env });
  const step = progress('compiling FFmpeg', plan.match(/^wasm-cc .* -c /gm).length);
  await run([...make, `-j${JOBS}`], { cwd, env, onOutput: (text) => text.match(/^CC\t/gm)?.forEach(step) });

  for (const file of fs.readdirSync(cwd, { recursive: true }))
    if (/\.[od]$/.test(file)) fs.rmSync(path.join(cwd, file));
}

/** The configured source tree, with `LIBRARIES` built in it. `components` lists names by kind: decoder, parser, ... */
export function ffmpeg(components) {
  const enabled = Object.entries(components).map(([kind, names]) => `--enable-${kind}=${[...new Set(names)].sort()}`);
  const options = [...OPTIONS, ...enabled];
  return cached(
    'ffmpeg',
    [SOURCES_VERSION, COMPILER, options, CORRECTIONS, MAKE_RULES],
    (folder) => build(folder, options),
    () => report('waiting for another build of FFmpeg'),
  );
}
