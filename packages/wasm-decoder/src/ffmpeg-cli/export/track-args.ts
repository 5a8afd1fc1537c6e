// Decides for each track of a clip between copying and encoding.
import { unsupportedCodec } from '../../decode/unsupported-codec';
import { type Stream, timingFilter } from '../probed-stream';
import type { ClipFormat } from './clip-options';

/** What browsers play in each container, and how to encode to it quickly. The core's libopus overflows its stack. */
const FORMATS = {
  mp4: {
    video: { copies: ['h264', 'av1'], encoder: 'libx264 -preset superfast -crf 20' },
    audio: { copies: ['aac', 'mp3'], encoder: 'aac -aac_coder fast' },
  },
  webm: {
    video: {
      copies: ['vp8', 'vp9', 'av1'],
      encoder: 'libvpx -deadline realtime -cpu-used 6 -crf 10 -qmax 32 -b:v 20M',
    },
    audio: { copies: ['opus', 'vorbis'], encoder: 'libvorbis -q:a 5' },
  },
};

/** A key frame this near the start is on it: the sound's priming often shifts the pictures by some milliseconds. */
export const TOLERANCE = 0.015;

/** `lead` is how many seconds before the clip its last key frame lies, if that is known. */
export function videoArgs(stream: Stream, format: ClipFormat, lead: number | undefined): string[] {
  const { codec } = stream.config;
  const { copies, encoder } = FORMATS[format].video;
  const isUpright = stream.matrix?.[0] === 1;
  // MP4 hides what precedes the start behind an edit list, and can rotate. WebM does neither.
  const startsWell = lead !== undefined && (format === 'mp4' || (lead < TOLERANCE && isUpright));
  const isCommonProfile = codec !== 'h264' || /^yuvj?420p$/.test(stream.pixelFormat);
  if (copies.includes(codec) && startsWell && isCommonProfile) return ['-c:v', 'copy'];
  // The core's AV1 decoder is only a front for hardware.
  if (!stream.decodable || codec === 'av1')
    throw unsupportedCodec(stream.config, 'exportClip where it must be encoded');
  const rate = Math.min(Math.max(stream.frameRate || 25, 5), 120);
  const filters = [
    ...(stream.fieldOrder ? ['yadif=deint=interlaced'] : []),
    // A steady rate repeats the picture that is on screen at the start, however long ago it came.
    `fps=${rate}:start_time=0`,
    'scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709:out_range=tv,format=yuv420p',
  ];
  return ['-vf', filters.join(), '-colorspace', 'bt709', '-color_range', 'tv', '-c:v', ...encoder.split(' ')];
}

export function audioArgs(stream: Stream, format: ClipFormat): string[] {
  const { copies, encoder } = FORMATS[format].audio;
  // In WebM, packets from before the start would push the whole clip back.
  if (copies.includes(stream.config.codec)) return ['-c:a', 'copy', '-copypriorss:a', format === 'mp4' ? '1' : '0'];
  if (!stream.decodable) throw unsupportedCodec(stream.config, 'any decoder');
  const filters = 'aresample=async=1:first_pts=0,aformat=sample_rates=44100|48000:channel_layouts=mono|stereo|5.1';
  return ['-af', `${timingFilter(stream)},${filters}`, '-c:a', ...encoder.split(' ')];
}
