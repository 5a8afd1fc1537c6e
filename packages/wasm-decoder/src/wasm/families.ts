// Which module decodes which codec. The WebAssembly build reads these tables too, so this file imports nothing.

const each = (prefix: string, names: string): string => names.replace(/\S+/g, `${prefix}$&`);

/** By FFmpeg's codec descriptor names. Each of these families has a second module, NAME-threads. */
export const THREADED_FAMILIES = {
  h264: 'h264',
  hevc: 'hevc',
  vvc: 'vvc',
  vp9: 'vp9',
  av1: 'av1',
  mpeg: 'mpeg1video mpeg2video mpeg4 h261 h263 h263i h263p flv1 msmpeg4v1 msmpeg4v2 msmpeg4v3 wmv1 wmv2',
  intra: 'prores dnxhd dvvideo mjpeg rawvideo',
};

export const OTHER_PICTURE_FAMILIES = {
  vp8: 'vp8 vp3 theora vp6 vp6a vp6f',
  vc1: 'vc1 wmv3',
};

export const SOUND_FAMILIES = {
  aac: 'aac aac_latm',
  mp3: 'mp1 mp2 mp3',
  ac3: 'ac3 eac3',
  dts: 'dts truehd mlp',
  opus: 'opus vorbis',
  flac: 'flac alac',
  wma: 'wmav1 wmav2 wmapro wmalossless wmavoice',
  amr: 'amr_nb amr_wb',
  pcm: [
    each('pcm_', 'alaw mulaw vidc bluray dvd lxf u8 s8 s8_planar s24daud f16le f24le'),
    each('pcm_', 's16le s16be u16le u16be s24le s24be u24le u24be s32le s32be u32le u32be s64le s64be'),
    each('pcm_', 'f32le f32be f64le f64be s16le_planar s16be_planar s24le_planar s32le_planar'),
    each('adpcm_', 'ms swf yamaha g722 g726 g726le ima_qt ima_wav ima_dk3 ima_dk4'),
  ].join(' '),
};

/**
 * FFmpeg's other decoders are divided by the alphabet, which keeps relatives such as rv30 and rv40 together, and needs
 * no list of them here. A module holds the codecs from its letter up to the next. Those for video have NAME-threads too.
 */
export const RARE_LETTERS = { video: ['a', 'c', 'f', 'j', 'n', 's', 'u'], audio: ['a', 'd', 'm', 'p', 't'] } as const;

type RareType = keyof typeof RARE_LETTERS;
type RareFamily<Type extends RareType> = `rare-${Type}-${(typeof RARE_LETTERS)[Type][number]}`;
type ThreadedFamily = keyof typeof THREADED_FAMILIES | RareFamily<'video'>;
type Family = ThreadedFamily | keyof typeof OTHER_PICTURE_FAMILIES | keyof typeof SOUND_FAMILIES | RareFamily<'audio'>;

export type DemuxerName = 'demux' | 'rare-demux';
export type ModuleName = DemuxerName | 'subtitles' | 'mux' | 'encode' | Family | `${ThreadedFamily}-threads`;

/**
 * The module that decodes a common codec; with `threaded`, its variant on shared memory where it has one. Given the
 * track's `type`, it also names the module in which any other codec is, if FFmpeg can decode that at all: see `decodes`.
 */
export function decoderModuleFor(codec: string, threaded: boolean, type?: RareType): ModuleName | undefined {
  const families = Object.entries({ ...THREADED_FAMILIES, ...OTHER_PICTURE_FAMILIES, ...SOUND_FAMILIES });
  const family = families.find(([, codecs]) => codecs.split(' ').includes(codec))?.[0];
  if (family) return (threaded && family in THREADED_FAMILIES ? `${family}-threads` : family) as ModuleName;
  if (!type || codec === 'unknown') return;
  const letter = [...RARE_LETTERS[type]].findLast((first) => first <= codec) ?? 'a';
  return `rare-${type}-${letter}${threaded && type === 'video' ? '-threads' : ''}` as ModuleName;
}

/** Whether the module that `decoderModuleFor` names has the codec. A rare one lists its codecs in a custom section. */
export function decodes(module: WebAssembly.Module, codec: string): boolean {
  const [list] = WebAssembly.Module.customSections(module, 'codecs');
  return !list || new TextDecoder().decode(list).split(' ').includes(codec);
}
