// FFmpeg finds its decoders, parsers and demuxers through tables. Each module gets tables that list only its own
// components, so the linker drops all the others.
import { recompile } from './compile.mjs';

const REGISTRIES = {
  decoder: { file: 'libavcodec/allcodecs.c', list: 'libavcodec/codec_list.c', table: 'FFCodec *const codec_list' },
  parser: { file: 'libavcodec/parsers.c', list: 'libavcodec/parser_list.c', table: 'FFCodecParser *const parser_list' },
  bsf: {
    file: 'libavcodec/bitstream_filters.c',
    list: 'libavcodec/bsf_list.c',
    table: 'FFBitStreamFilter *const bitstream_filters',
  },
  demuxer: {
    file: 'libavformat/allformats.c',
    list: 'libavformat/demuxer_list.c',
    table: 'FFInputFormat *const demuxer_list',
  },
};

const CBS_CODECS = ['av1', 'h266', 'vp9'];

/** The objects that take the place of the libraries' own tables. */
export function registries(tree, module) {
  const tables = Object.entries(REGISTRIES).map(([kind, { file, list, table }]) => {
    const entries = (module[kind] ?? []).map((name) => `&ff_${name}_${kind}, `).join('');
    return recompile(tree, file, {
      flags: ['-Os'],
      headers: { [list]: `static const ${table}[] = {${entries}NULL};\n` },
    });
  });
  if (module.cbs) {
    const codecs = CBS_CODECS.map((name) => `-DCBS_${name.toUpperCase()}=${Number(module.cbs.includes(name))}`);
    tables.push(recompile(tree, 'libavcodec/cbs.c', { flags: ['-Os', '-DCBS_TRACE=0', ...codecs] }));
  }
  return Promise.all(tables);
}
