// The inflating half of zlib, for compressed Matroska tracks and QuickTime headers.
import { cached } from './cache.mjs';
import { run } from './run.mjs';
import { SOURCES_VERSION, unpack } from './sources.mjs';
import { AR, CC, COMPILER } from './toolchain.mjs';

const FILES = ['adler32', 'crc32', 'inffast', 'inflate', 'inftrees', 'uncompr', 'zutil'];
const FLAGS = ['-Os', '-DHAVE_UNISTD_H'];

/** The folder with zlib.h and libz.a. */
export const zlib = () =>
  cached('zlib', [SOURCES_VERSION, COMPILER, FILES, FLAGS], async (cwd) => {
    await unpack('zlib-1.3.2.tar.gz', cwd, { filter: (name) => /^[^/]+\/\w+\.[ch]$/.test(name) });
    await run([...CC, ...FLAGS, '-c', ...FILES.map((name) => `${name}.c`)], { cwd });
    await run([...AR, 'rc', 'libz.a', ...FILES.map((name) => `${name}.o`)], { cwd });
  });
