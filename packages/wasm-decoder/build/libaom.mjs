// libaom's AV1 decoder, with its SSE routines compiled to WebAssembly SIMD through native/av1/sse.
import fs from 'node:fs';
import path from 'node:path';
import { cached, digest } from './cache.mjs';
import { words } from './catalogue.mjs';
import { NATIVE } from './compile.mjs';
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
  'aom_dsp/x86': `aom_convolve_copy_sse2 blend_a64_hmask_sse4 blend_a64_mask_sse4 blend_a64_vmask_sse4
    highbd_convolve_ssse3 highbd_intrapred_sse2 highbd_loopfilter_sse2 intrapred_sse2 intrapred_sse4 intrapred_ssse3
    loopfilter_sse2`,
  av1: 'av1_dx_iface',
  'av1/common': `alloccommon av1_inv_txfm1d av1_inv_txfm2d av1_loopfilter av1_txfm blockd cdef cdef_block cfl common_data
    convolve entropy entropymode entropymv frame_buffers idct mvref_common obu_util pred_common quant_common reconinter
    reconintra resize restoration scale scan seg_common thread_common tile_common timing txb_common warped_motion`,
  'av1/common/x86': `av1_convolve_horiz_rs_sse4 av1_convolve_scale_sse4 av1_inv_txfm_ssse3 av1_txfm_sse4 cdef_block_sse4
    cfl_sse2 cfl_ssse3 convolve_2d_sse2 convolve_sse2 filterintra_sse4 highbd_convolve_2d_sse4 highbd_convolve_2d_ssse3
    highbd_inv_txfm_sse4 highbd_jnt_convolve_sse4 highbd_warp_plane_sse4 highbd_wiener_convolve_ssse3 intra_edge_sse4
    jnt_convolve_sse2 jnt_convolve_ssse3 reconinter_sse4 reconinter_ssse3 selfguided_sse4 warp_plane_sse4
    wiener_convolve_sse2`,
  'av1/decoder': 'decodeframe decodemv decoder decodetxb detokenize grain_synthesis obu',
}).flatMap(([folder, names]) => words(names).map((name) => `${folder}/${name}.c`));

// libaom leaves a damaged frame by longjmp, which takes WebAssembly's exceptions.
const FLAGS = words(`
  -O3 -std=c11 -D_GNU_SOURCE -DNDEBUG -D__SSSE3__ -D__SSE4_1__ -Werror=implicit-function-declaration
  -mexception-handling -mllvm -wasm-enable-sjlj -I. -Isse
`);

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
