// The list of WebAssembly modules, with the C folders and FFmpeg components that go into each.
import { importTables } from './tables.mjs';

const FAMILIES = await importTables('wasm/families.ts');
const { THREADED_FAMILIES, OTHER_PICTURE_FAMILIES, SOUND_FAMILIES, RARE_LETTERS } = FAMILIES;
export const { decoderModuleFor } = FAMILIES;
export const { MEMORY } = await importTables('wasm/memory.ts');

export const words = (text) => text.trim().split(/\s+/);

export const commonCodecs = (type) =>
  Object.values(type === 'video' ? { ...THREADED_FAMILIES, ...OTHER_PICTURE_FAMILIES } : SOUND_FAMILIES).flatMap(words);

/** The decoders that are not named as their codec is. */
const DECODER_NAMES = {
  av1: 'libaom_av1',
  flv1: 'flv',
  mp1: 'mp1float',
  mp2: 'mp2float',
  mp3: 'mp3float',
  dts: 'dca',
  amr_nb: 'amrnb',
  amr_wb: 'amrwb',
};

const PICTURE = ['picture', 'decode', 'kernels/shared'];
const SOUND = ['sound', 'decode'];

/** What a family needs besides its decoders. */
const EXTRAS = {
  vp9: { bsf: ['vp9_superframe_split'], cbs: ['vp9'] },
  vvc: { cbs: ['h266'] },
  av1: { libaom: true },
  mpeg: { passes: ['-O3'] },
  amr: { folders: [...SOUND, 'decode/renewal'] },
  pcm: { folders: [...SOUND, 'decode/renewal'] },
  intra: { folders: [...PICTURE, 'picture/raw', 'kernels/mpeg', 'kernels/intra'] },
};

/** Families that use the DSP tables of another. */
const BORROWED_KERNELS = { vc1: 'mpeg' };

const families = (table, folders) =>
  Object.entries(table).map(([name, codecs]) => ({
    name,
    folders: [...folders, name, `kernels/${BORROWED_KERNELS[name] ?? name}`],
    decoder: words(codecs).map((codec) => DECODER_NAMES[codec] ?? codec),
    ...EXTRAS[name],
  }));

const andThreaded = (module) => [module, { ...module, name: `${module.name}-threads`, threaded: true }];

const rareFamilies = (type, folders) =>
  RARE_LETTERS[type].map((letter) => ({
    name: `rare-${type}-${letter}`,
    folders: [...folders, 'decode/renewal'],
    full: true,
    rare: type,
  }));

/**
 * A module is the C files of its `folders` (below native/) with the FFmpeg components that it lists as `decoder`,
 * `parser`, `bsf` and `demuxer`; `cbs` names the codecs whose headers it reads with FFmpeg's coded bitstream code, and
 * `passes` are options for wasm-opt. With `full` it links against the build of all of FFmpeg, and may also list the
 * `encoder`s and `muxer`s that ffmpeg.mjs enables there. One that is `rare` gets its components from rare.mjs.
 * `ffmpegFiles` are files of FFmpeg's that its libraries lack.
 */
export const MODULES = [
  {
    name: 'demux',
    folders: ['demux', 'parse'],
    demuxer: words(`
      mov matroska mpegts mpegps avi flv live_flv asf ogg rm mxf dv ivf nut
      h264 hevc vvc obu av1 m4v mpegvideo h263 vc1
      wav w64 aiff caf au flac mp3 aac loas ac3 eac3 dts dtshd truehd mlp amr
    `),
    parser: words(`
      h264 hevc vvc av1 vp3 vp8 vp9 mpegvideo mpeg4video h261 h263 vc1 mjpeg dnxhd prores rv34 png dirac
      aac aac_latm ac3 dca mlp mpegaudio opus vorbis flac amr cook sipr gsm dvdsub dvbsub
    `),
    bsf: ['extract_extradata', 'av1_frame_merge'],
    cbs: ['av1', 'h266'],
    blockingImport: 'env.read',
  },
  { name: 'subtitles', folders: ['subtitles'], decoder: words('pgssub dvdsub dvbsub movtext ccaption') },
  {
    name: 'mux',
    folders: ['mux', 'complaint'],
    full: true,
    muxer: words('mp4 ipod matroska webm mpegts adts ogg flac wav mp3'),
    bsf: words('h264_mp4toannexb hevc_mp4toannexb vvc_mp4toannexb aac_adtstoasc vp9_superframe pgs_frame_merge'),
    ffmpegFiles: words('libavformat/mp3enc.c libavformat/id3v2enc.c libavformat/rawenc.c'),
  },
  {
    name: 'encode',
    folders: ['encode', 'complaint'],
    full: true,
    encoder: words('aac flac pcm_s16le pcm_s24le pcm_f32le'),
    libopus: true,
  },
  ...families(THREADED_FAMILIES, PICTURE).flatMap(andThreaded),
  ...families(OTHER_PICTURE_FAMILIES, PICTURE),
  ...families(SOUND_FAMILIES, SOUND),
  {
    name: 'rare-demux',
    folders: ['demux', 'parse', 'demux/rare'],
    bsf: ['extract_extradata', 'evc_frame_merge'],
    blockingImport: 'env.read',
    full: true,
    rare: 'demuxer',
  },
  ...rareFamilies('video', [...PICTURE, 'picture/raw', 'picture/rare']).flatMap(andThreaded),
  ...rareFamilies('audio', SOUND),
];

/** All that any module takes from the common build of FFmpeg. The decoder around libaom is our own. */
export const COMPONENTS = Object.fromEntries(
  ['decoder', 'parser', 'bsf', 'demuxer'].map((kind) => [
    kind,
    MODULES.flatMap((module) => (module.libaom || module.full ? [] : (module[kind] ?? []))),
  ]),
);
