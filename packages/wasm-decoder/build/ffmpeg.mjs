// FFmpeg's libraries: unpatched, LGPL, and compiled twice: the common formats for speed, and everything for size.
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
const TARGET = words(`
  --target-os=none --arch=wasm --enable-cross-compile
  --cc=wasm-cc --host-cc=wasm-cc --ld=wasm-link --ar=wasm-ar --ranlib=true --nm=true --pkg-config=false
`);

const COMMON_OPTIONS = words(`
  --disable-all --disable-autodetect --disable-debug --disable-network --disable-iamf --disable-runtime-cpudetect
  --enable-avcodec --enable-avformat --enable-swresample --enable-pthreads --enable-zlib --optflags=-O3
`);

/**
 * Starts from FFmpeg's default, which is every LGPL component that needs no outside library, so an upgrade brings its
 * new ones along. What is taken out would only cost time: the largest decoders, which the common build has, and the
 * filters that rewrite headers.
 */
const FULL_OPTIONS = words(`
  --disable-autodetect --disable-debug --disable-network --disable-iamf --disable-runtime-cpudetect
  --disable-programs --disable-doc --disable-avdevice --disable-avfilter --disable-swscale
  --disable-encoders --disable-muxers --disable-protocols --disable-hwaccels
  --disable-decoder=h264,hevc,vvc,vp9,av1
  --disable-bsf=*_metadata,trace_headers,filter_units,h264_redundant_pps,dts2pts
  --enable-muxer=mov,mp4,ipod,matroska,webm,mpegts,ogg,opus,flac,wav,adts
  --enable-encoder=aac,flac,pcm_s16le,pcm_s24le,pcm_f32le,movtext
  --enable-pthreads --enable-zlib --enable-small --optflags=-Os
`);

/** What configure gets wrong about WebAssembly, and has no option for. */
const CORRECTIONS = { MMAP: 0, FAST_UNALIGNED: 1, FAST_64BIT: 1, FAST_CLZ: 1, SIMD_ALIGN_16: 1 };

/** Code that reads containers and headers runs once a packet, and every page downloads it: it is built for size. */
const COMMON_RULES = `
include Makefile
CPPFLAGS += -DCBS_TRACE=0
libavformat/%.o libavcodec/bsf/%.o: CFLAGS += -Os
libavcodec/cbs%.o libavcodec/%_parser.o libavcodec/%_ps.o libavcodec/hevc/ps.o libavcodec/%sei.o: CFLAGS += -Os
libavutil/opt.o libavutil/eval.o libavutil/parseutils.o libavutil/channel_layout.o: CFLAGS += -Os
libavutil/tx_double.o libavutil/tx_int32.o libavutil/sha%.o libavutil/ripemd.o: CFLAGS += -Os
`;

const FULL_RULES = `
include Makefile
CPPFLAGS += -DCBS_TRACE=0
CFLAGS += -w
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

async function build(cwd, title, options, rules) {
  const filter = (name) => !/^[^/]+\/(tests\/ref|doc\/.*\.texi)/.test(name);
  const [cLibrary, zlibFolder] = await Promise.all([libc(), zlib(), unpack('ffmpeg-9.0.tar.xz', cwd, { filter })]);
  const env = installTools(path.join(cwd, 'bin'), {
    'wasm-cc': [...CC, '-isystem', zlibFolder],
    'wasm-link': [...LD, '--no-entry', '--no-gc-sections', '-L', zlibFolder, ...cLibrary],
    'wasm-ar': AR,
  });

  report(`configuring ${title}`);
  const log = await run(['sh', 'configure', ...options], { cwd, env });
  const ignored = /^WARNING: (Option|Disabled) .*/m.exec(log);
  if (ignored) throw new Error(`FFmpeg's configure left something out. ${ignored[0]}`);
  for (const header of ['config.h', 'libavutil/avconfig.h']) correct(path.join(cwd, header));

  fs.writeFileSync(path.join(cwd, 'rules.mak'), rules);
  const make = ['make', '-f', 'rules.mak', ...LIBRARIES];
  const plan = await run([...make, '-n', 'V=1'], { cwd, env });
  const step = progress(`compiling ${title}`, plan.match(/^wasm-cc .* -c /gm).length);
  await run([...make, `-j${JOBS}`], { cwd, env, onOutput: (text) => text.match(/^CC\t/gm)?.forEach(step) });

  for (const file of fs.readdirSync(cwd, { recursive: true }))
    if (/\.[od]$/.test(file)) fs.rmSync(path.join(cwd, file));
}

function tree(title, configuration, rules) {
  const options = [...TARGET, ...configuration];
  return cached(
    'ffmpeg',
    [SOURCES_VERSION, COMPILER, options, CORRECTIONS, rules],
    (folder) => build(folder, title, options, rules),
    () => report(`waiting for another build of ${title}`),
  );
}

/**
 * The configured source tree, with `LIBRARIES` built in it for speed. `components` lists names by kind: decoder,
 * parser, ...
 */
export function ffmpeg(components) {
  const enabled = Object.entries(components).map(([kind, names]) => `--enable-${kind}=${[...new Set(names)].sort()}`);
  return tree('FFmpeg', [...COMMON_OPTIONS, ...enabled], COMMON_RULES);
}

/** The same with all of FFmpeg's decoders, parsers and demuxers, and some muxers and encoders, built for size. */
export const fullFfmpeg = () => tree('all of FFmpeg', FULL_OPTIONS, FULL_RULES);
