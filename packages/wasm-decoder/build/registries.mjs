// FFmpeg finds its decoders, parsers and demuxers through tables. Each module gets tables that list only its own
// components, so the linker drops all the others.
import { recompile } from './compile.mjs';

/** For each of FFmpeg's files that holds tables: the generated list that it includes, and the kinds in that list. */
const REGISTRIES = {
  'libavcodec/allcodecs.c': [['libavcodec/codec_list.c', 'FFCodec *const codec_list', ['encoder', 'decoder']]],
  'libavcodec/parsers.c': [['libavcodec/parser_list.c', 'FFCodecParser *const parser_list', ['parser']]],
  'libavcodec/bitstream_filters.c': [['libavcodec/bsf_list.c', 'FFBitStreamFilter *const bitstream_filters', ['bsf']]],
  'libavformat/allformats.c': [
    ['libavformat/demuxer_list.c', 'FFInputFormat *const demuxer_list', ['demuxer']],
    ['libavformat/muxer_list.c', 'FFOutputFormat *const muxer_list', ['muxer']],
  ],
};

/** The codecs for which each build of FFmpeg has coded bitstream code. */
const CBS_CODECS = { common: ['av1', 'h266', 'vp9'], full: ['apv', 'av1', 'h265', 'h266'] };

/** The objects that take the place of the libraries' own tables. */
export function registries(tree, module) {
  const entries = (kinds) => kinds.flatMap((kind) => (module[kind] ?? []).map((name) => `&ff_${name}_${kind}, `));
  const tables = Object.entries(REGISTRIES).map(([file, lists]) => {
    const headers = lists
      // The common build has no muxers, so its own list of them is empty already.
      .filter(([, , kinds]) => module.full || !kinds.includes('muxer'))
      .map(([list, table, kinds]) => [list, `static const ${table}[] = {${entries(kinds).join('')}NULL};\n`]);
    return recompile(tree, file, { flags: ['-Os'], headers: Object.fromEntries(headers) });
  });
  if (module.cbs) {
    const codecs = CBS_CODECS[module.full ? 'full' : 'common'].map(
      (name) => `-DCBS_${name.toUpperCase()}=${Number(module.cbs.includes(name))}`,
    );
    tables.push(recompile(tree, 'libavcodec/cbs.c', { flags: ['-Os', '-DCBS_TRACE=0', ...codecs] }));
  }
  return Promise.all(tables);
}
