// Tells the muxer what its header is to say: the tracks, the chapters and the tags.
import type { Picture, TrackInfo, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { videoDecoderConfig } from '@anyvideo/wasm-decoder/internal';
import { orientation } from '@anyvideo/wasm-decoder/pixels';
import { bitDepthOf } from '../audio-codecs';
import type { Job, OutputTrack } from '../job';
import type { MuxModule } from './mux-exports';

/** Tags that describe the source's container or encoding, and would be false of the output. */
const STALE_TAGS =
  /^(major_brand|minor_version|compatible_brands|encoder|duration|timecode|itunsmpb|handler_name|vendor_id|language|alpha_mode)$/;

/** FFmpeg's AV_DISPOSITION_* bits, by the HTML track kind. */
const DISPOSITIONS: Record<string, number> = { translation: 2, commentary: 8, captions: 0x80, descriptions: 0x100 };
const DEFAULT_DISPOSITION = 1;

/** The size of an hvcC record that lists no parameter sets. */
const BARE_HEVC_RECORD = 23;

export function describeFile(mux: MuxModule, job: Job, tracks: OutputTrack[]): void {
  const { start, end, format } = job;
  const { tags, chapters, fonts } = job.media.info;
  if (!format.isSegments) {
    for (const [key, value] of Object.entries(tags)) if (!STALE_TAGS.test(key)) addTag(mux, key, value);
    for (const chapter of chapters) {
      // A chapter without a length is a mark, and stays if it lies within the range.
      if (chapter.start >= end || (chapter.start < start && chapter.end <= start)) continue;
      const [from, to] = [Math.max(chapter.start, start), Math.min(chapter.end, end)];
      mux.check(() => mux.exports.mux_chapter(from - start, to - start));
      addTag(mux, 'title', chapter.title);
    }
  }
  for (const track of tracks) addTrack(mux, job, track);
  if (!tracks.some(({ info }) => info.config.codec === 'ass')) return;
  for (const { name, mimeType, data } of fonts) {
    mux.check(() => mux.exports.mux_stream(mux.keep('ttf'), mux.keep(data), data.length, 0));
    addTag(mux, 'filename', name || 'font');
    addTag(mux, 'mimetype', mimeType || 'font/ttf');
  }
}

function addTag(mux: MuxModule, key: string, value: string): void {
  if (value) mux.check(() => mux.exports.mux_tag(mux.keep(key), mux.keep(value)));
}

const dispositionOf = ({ type, kind, isDefault }: TrackInfo) =>
  (DISPOSITIONS[kind] ?? 0) | (isDefault || type !== 'subtitle' ? DEFAULT_DISPOSITION : 0);

function addTrack(mux: MuxModule, job: Job, { info, priming = 0, first }: OutputTrack): void {
  const { exports } = mux;
  const { codec, extradata = new Uint8Array(), sampleRate = 0, channels = 0, channelMask = 0 } = info.config;
  mux.check(() => exports.mux_stream(mux.keep(codec), mux.keep(extradata), extradata.length, dispositionOf(info)));
  mux.check(() => exports.mux_language(mux.keep(info.language.replace(/-.*/, ''))));
  // Where a format holds one track alone, its title is the file's.
  if (job.format.video) addTag(mux, 'title', info.label);
  if (info.type === 'video') addVideo(mux, job, info, first?.data);
  if (info.type === 'audio')
    exports.mux_audio(sampleRate, channels, channelMask, bitDepthOf(info.config), Math.round(priming * sampleRate));
}

function addVideo(mux: MuxModule, { format }: Job, track: VideoTrackInfo, keyFrame: Uint8Array | undefined): void {
  const { exports } = mux;
  const { config, color, crop, pixelAspect, frameRate } = track;
  const { codec, extradata, width = 0, height = 0 } = config;
  // Apple's players want 'hvc1', which promises that the header has every parameter set.
  const isWholeHevc = codec === 'hevc' && !!extradata?.[0] && extradata.length > BARE_HEVC_RECORD;
  const entry = isWholeHevc && format.muxer === 'mp4' ? 'hvc1' : '';
  const pixels = codec === 'vp9' && keyFrame ? vp9PixelFormat(videoDecoderConfig(config, keyFrame)?.codec) : '';
  exports.mux_video(width, height, pixelAspect, frameRate, mux.keep(entry), mux.keep(pixels));
  // An unknown colour stays unstated, so that it does not override what the bitstream says.
  if (color && (color.fullRange || [color.matrix, color.primaries, color.transfer].some((code) => code !== 2)))
    exports.mux_color(color.matrix, color.primaries, color.transfer, color.fullRange);
  if (track.rotation || track.mirrored)
    mux.check(() =>
      exports.mux_orientation(...orientation(track as Pick<Picture, 'rotation' | 'mirrored'> as Picture)),
    );
  if (crop) mux.check(() => exports.mux_crop(crop.top, crop.bottom, crop.left, crop.right));
  if (track.hasAlpha) addTag(mux, 'alpha_mode', '1');
}

/** MP4 repeats VP9's depth and subsampling in its header. The odd profiles are those without 4:2:0. */
function vp9PixelFormat(codecString = ''): string {
  const [, profile = 0, , depth = 8] = codecString.split('.').map(Number);
  return `yuv${profile % 2 ? 444 : 420}p${depth > 8 ? `${depth}le` : ''}`;
}
