// libopus, for its encoder: FFmpeg's own is experimental, and knows only two channels.
import fs from 'node:fs';
import path from 'node:path';
import { cached } from './cache.mjs';
import { words } from './catalogue.mjs';
import { report, run } from './run.mjs';
import { SOURCES_VERSION, unpack } from './sources.mjs';
import { AR, CC, COMPILER } from './toolchain.mjs';

/** The variables of libopus's makefiles that list the portable floating-point code. */
const LISTS = {
  'celt_sources.mk': ['CELT_SOURCES'],
  'silk_sources.mk': ['SILK_SOURCES', 'SILK_SOURCES_FLOAT'],
  'opus_sources.mk': ['OPUS_SOURCES', 'OPUS_SOURCES_FLOAT'],
};

const FLAGS = words(`
  -O2 -fno-math-errno -w -DOPUS_BUILD -DVAR_ARRAYS -DHAVE_LRINT -DHAVE_LRINTF -Iinclude -Icelt -Isilk -Isilk/float
`);

function listedFiles(cwd) {
  return Object.entries(LISTS).flatMap(([makefile, variables]) => {
    const text = fs.readFileSync(path.join(cwd, makefile), 'utf8').replaceAll('\\\n', ' ');
    return variables.flatMap((name) => words(new RegExp(`^${name} =(.*)`, 'm').exec(text)[1]));
  });
}

async function build(cwd) {
  await unpack('opus-1.6.1.tar.gz', cwd, { filter: (name) => !/^[^/]+\/(dnn|doc|tests)\//.test(name) });
  const files = listedFiles(cwd);
  report('compiling libopus');
  await run([...CC, ...FLAGS, '-c', ...files], { cwd });
  const objects = files.map((file) => `${path.parse(file).name}.o`);
  await run([...AR, 'rc', 'libopus.a', ...objects], { cwd });
  for (const object of objects) fs.rmSync(path.join(cwd, object));
}

/** The folder with include/opus.h and libopus.a. */
export const libopus = () =>
  cached('libopus', [SOURCES_VERSION, COMPILER, LISTS, FLAGS], build, () =>
    report('waiting for another build of libopus'),
  );
