// Deals out all of FFmpeg that the common modules lack to the rare ones.
import { decoderModuleFor, MODULES, words } from './catalogue.mjs';
import { inventory } from './inventory.mjs';

const COMMON_DEMUXERS = MODULES.find(({ name }) => name === 'demux').demuxer;

/**
 * These common demuxers find their format by sync codes, and so may claim a rare file too. With them in the same module,
 * FFmpeg weighs one claim against the other. It also uses them to tell what an unlabelled track holds.
 */
const SHARED_DEMUXERS = words(`
  mpegts mpegps h264 hevc m4v mpegvideo h263 vc1 mp3 aac loas ac3 eac3 dts truehd mlp
`);

const LEFT_OUT = {
  demuxer: [
    // They open other files or URLs.
    ...words('concat hls image2 vobsub'),
    // They make pictures or sound of text, or read subtitles alone.
    ...words('tty bintext xbin idf sbg ffmetadata'),
    ...words('aqtitle ass jacosub lrc mcc microdvd mpl2 mpsub pjs rcwt realtext sami scc srt stl'),
    ...words('subviewer subviewer1 sup tedcaptions vplayer webvtt'),
    // A second demuxer for a common container.
    ...words('asf_o kux'),
  ],
  // They are large, and no rare container holds their codecs.
  parser: words('av1 vvc lcevc jpegxl'),
  // No film has them: they take pointers, nothing at all, RTP packets or telescopes' still images.
  decoder: words('wrapped_avframe vnull anull bitpacked fits'),
};

/** Decoders that look another one up when they open. */
const INNER_DECODERS = { ftr: ['aac'] };

/** Each of FFmpeg's decoders for a rare codec, with the `module` that holds it. */
export async function rareDecoders() {
  return (await inventory()).decoders
    .filter(({ symbol, type, isPreferred }) => isPreferred && type !== 'subtitle' && !LEFT_OUT.decoder.includes(symbol))
    .filter(({ codec }) => !decoderModuleFor(codec, false))
    .map((decoder) => ({ ...decoder, module: decoderModuleFor(decoder.codec, false, decoder.type) }));
}

/** Each of FFmpeg's demuxers for a rare container. One without a probe is no use, as it goes by a file's name. */
export async function rareDemuxers() {
  const isRare = (symbol) => !COMMON_DEMUXERS.includes(symbol) && !LEFT_OUT.demuxer.includes(symbol);
  return (await inventory()).demuxers.filter(({ symbol, hasProbe }) => hasProbe && isRare(symbol));
}

/** Completes an entry of the catalogue that is marked `rare`. */
export async function withRareComponents(module) {
  if (module.rare === 'demuxer') {
    const demuxer = [...(await rareDemuxers()).map(({ symbol }) => symbol), ...SHARED_DEMUXERS];
    const parser = (await inventory()).parsers.filter((symbol) => !LEFT_OUT.parser.includes(symbol));
    return { ...module, demuxer, parser, cbs: ['apv'] };
  }
  const decoders = (await rareDecoders()).filter((decoder) => decoder.module === module.name.replace('-threads', ''));
  return {
    ...module,
    decoder: decoders.flatMap(({ symbol }) => [symbol, ...(INNER_DECODERS[symbol] ?? [])]),
    bsf: decoders.flatMap(({ filters }) => filters.match(/\w+/g) ?? []),
    cbs: ['apv'],
    codecs: decoders.map(({ codec }) => codec),
  };
}
