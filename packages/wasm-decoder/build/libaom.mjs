// libaom's AV1 decoder, less the files that ours include. Where native/kernels/av1 has no kernel, libaom's SSE routines
// are compiled to WebAssembly SIMD through native/av1/sse.
import fs from 'node:fs';
import path from 'node:path';
import { cached, digest } from './cache.mjs';
import { words } from './catalogue.mjs';
import { AS_PART_OF_LIBAOM, NATIVE } from './compile.mjs';
import { writeHeaders } from './libaom-headers.mjs';
import { progress, report, run } from './run.mjs';
import { SOURCES_VERSION, unpack } from './sources.mjs';
import { AR, CC, COMPILER, SETJMP_RUNTIME } from './toolchain.mjs';

const SOURCES = Object.entries({
  'aom/src': 'aom_codec aom_decoder aom_image aom_integer',
  aom_mem: 'aom_mem',
  aom_util: 'aom_thread',
  'aom_scale/generic': 'yv12config yv12extend',
  aom_dsp: `aom_convolve binary_codes_reader bitreader bitreader_buffer blend_a64_hmask blend_a64_mask blend_a64_vmask
    entcode entdec intrapred loopfilter`,
  'aom_dsp/x86': 'blend_a64_mask_sse4 highbd_intrapred_sse2 intrapred_sse2 intrapred_sse4 intrapred_ssse3',
  av1: 'av1_dx_iface',
  'av1/common': `alloccommon av1_inv_txfm1d av1_inv_txfm2d av1_loopfilter av1_txfm blockd cdef cdef_block cfl common_data
    convolve entropy entropymode entropymv frame_buffers idct mvref_common obu_util pred_common quant_common reconinter
    reconintra resize restoration scale scan seg_common thread_common tile_common timing txb_common warped_motion`,
  'av1/common/x86': `av1_convolve_horiz_rs_sse4 av1_convolve_scale_sse4 av1_txfm_sse4 cfl_sse2 cfl_ssse3 filterintra_sse4
    highbd_inv_txfm_sse4 intra_edge_sse4`,
  'av1/decoder': 'decoder decodetxb detokenize obu',
}).flatMap(([folder, names]) => words(names).map((name) => `${folder}/${name}.c`));

const FLAGS = [
  ...words('-O3 -std=c11 -D_GNU_SOURCE -D__SSSE3__ -D__SSE4_1__ -Werror=implicit-function-declaration -I. -Isse'),
  ...AS_PART_OF_LIBAOM,
];

const SSE = path.join(NATIVE, 'av1/sse');
const INTRINSIC_HEADERS = words('xmmintrin emmintrin tmmintrin smmintrin immintrin');

async function build(cwd) {
  await unpack('libaom-03087864.tar.gz', cwd, {
    filter: (name) => !/^[^/]+\/(test|third_party|doc|tools)\//.test(name),
  });
  writeHeaders(cwd, SOURCES);
  fs.cpSync(SSE, path.join(cwd, 'sse'), { recursive: true });
  for (const name of INTRINSIC_HEADERS) fs.writeFileSync(path.join(cwd, `sse/${name}.h`), '#include "sse.h"\n');

  const files = [...SOURCES, SETJMP_RUNTIME];
  const step = progress('compiling libaom', files.length);
  // The files compile one at a time. That uses the core which FFmpeg's configure leaves idle, without delaying FFmpeg.
  for (const file of files) await run([...CC, ...FLAGS, '-c', file], { cwd }).then(step);
  const objects = files.map((file) => `${path.parse(file).name}.o`);
  await run([...AR, 'rc', 'libaom.a', ...objects], { cwd });
  for (const object of objects) fs.rmSync(path.join(cwd, object));
}

/** The folder with aom/*.h and libaom.a. */
export function libaom() {
  const ours = [
    path.join(import.meta.dirname, 'libaom-headers.mjs'),
    ...fs
      .readdirSync(SSE)
      .sort()
      .map((name) => path.join(SSE, name)),
  ];
  const inputs = [SOURCES_VERSION, COMPILER, SOURCES, FLAGS, ours.map((file) => digest(fs.readFileSync(file)))];
  return cached('libaom', inputs, build, () => report('waiting for another build of libaom'));
}
