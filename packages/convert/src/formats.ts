// The one table of output formats. The other files ask for a trait, and never for a format's name.
import type { ConvertFormat } from './options';

/** Lists of FFmpeg's codec names. */
export interface Codecs {
  /** What the container can hold. */
  holds: string[];
  /** What is copied unless the caller says otherwise. */
  copies: string[];
  /** What a track is encoded to, the best first. */
  encodes: string[];
}

export interface Format {
  /** For messages. */
  name: string;
  /** FFmpeg's muxer, with its options as `key=value`. 'gif' is a writer of our own. */
  muxer: string;
  settings: string[];
  /** What follows 'video/' or 'audio/' in its MIME type. */
  subtype: string;
  video?: Codecs;
  audio?: Codecs;
  subtitles?: { holds: string[]; text?: 'mov_text' | 'webvtt' | 'subrip' };
  /** It is meant for browsers, so a track that they cannot decode is not copied just because its codec is listed. */
  isForBrowsers?: boolean;
  /** It can state a rotation and a crop in a way that players follow. */
  statesGeometry?: boolean;
  /** It can hold pictures from outside the range without showing them. */
  hidesPictures?: boolean;
  /**
   * How sound that is cut in the middle of a packet can be copied: with the rest hidden, with that only for Opus, or
   * by leaving the packet out. Without any of these it is encoded.
   */
  cutsSound?: 'hidden' | 'opus' | 'whole-packets';
  /** The muxer goes back at the end, to write sizes and the place of the index. */
  rewritesHeader?: boolean;
  /** Packets are written in fragments, each of which must state where the next begins. */
  isFragmented?: boolean;
  /** The output keeps the source's timestamps, and is sent on as soon as it is written. */
  isSegments?: boolean;
}

const words = (text: string) => text.split(' ');
const codecs = (encodes: string, copies: string, alsoHolds?: string): Codecs => ({
  encodes: words(encodes),
  copies: words(copies),
  holds: [...words(copies), ...(alsoHolds ? words(alsoHolds) : [])],
});

const PCM = 'pcm_s16le pcm_s24le pcm_f32le';

const MP4: Format = {
  name: 'MP4',
  muxer: 'mp4',
  // FFmpeg's default counts so finely that a few minutes already need 64-bit boxes.
  settings: ['movie_timescale=120000'],
  subtype: 'mp4',
  video: codecs('h264 vp9 av1', 'h264 av1 vp9', 'hevc vvc mpeg4 mpeg2video'),
  audio: codecs('aac opus flac', 'aac mp3 opus flac', 'ac3 eac3 alac dts'),
  subtitles: { holds: ['mov_text'], text: 'mov_text' },
  isForBrowsers: true,
  statesGeometry: true,
  hidesPictures: true,
  cutsSound: 'hidden',
  rewritesHeader: true,
};

const FRAGMENTED_MP4: Format = {
  ...MP4,
  name: 'fragmented MP4',
  // The delay lets the header state the priming, and the fields of AC-3 that only a packet has.
  settings: [
    ...MP4.settings,
    'movflags=frag_keyframe+delay_moov+default_base_moof',
    'min_frag_duration=250000',
    'frag_duration=2000000',
  ],
  // Few players follow an edit list through fragments.
  hidesPictures: false,
  rewritesHeader: false,
  isFragmented: true,
};

const WEBM: Format = {
  name: 'WebM',
  muxer: 'webm',
  settings: [],
  subtype: 'webm',
  video: codecs('vp9 vp8 av1', 'vp8 vp9 av1'),
  audio: codecs('opus', 'opus vorbis'),
  subtitles: { holds: ['webvtt'], text: 'webvtt' },
  isForBrowsers: true,
  cutsSound: 'opus',
  rewritesHeader: true,
};

const MATROSKA: Format = {
  name: 'Matroska',
  muxer: 'matroska',
  settings: ['write_crc32=0'],
  subtype: 'x-matroska',
  video: codecs('h264 vp9 av1', 'h264 hevc vvc av1 vp8 vp9 mpeg1video mpeg2video mpeg4 theora mjpeg'),
  audio: codecs('aac', `aac ac3 eac3 dts truehd mp2 mp3 opus vorbis flac alac ${PCM} pcm_s16be pcm_s24be`),
  subtitles: { holds: words('subrip ass webvtt hdmv_pgs_subtitle dvd_subtitle dvb_subtitle'), text: 'subrip' },
  statesGeometry: true,
  cutsSound: 'hidden',
  rewritesHeader: true,
};

const TRANSPORT_STREAM: Format = {
  name: 'MPEG-TS',
  muxer: 'mpegts',
  // The lead of the programme clock over the timestamps, which is the time that a decoder has to fill its buffers.
  settings: ['max_delay=700000'],
  subtype: 'mp2t',
  video: codecs('h264', 'h264 hevc vvc mpeg1video mpeg2video'),
  audio: codecs('aac', 'aac mp2 mp3 ac3 eac3', 'opus dts'),
  subtitles: { holds: ['dvb_subtitle'] },
  cutsSound: 'whole-packets',
};

const soundFormat = (name: string, audio: Codecs, more?: Partial<Format>): Format => {
  const muxer = name.toLowerCase();
  return { name, muxer, settings: [], subtype: muxer, audio, rewritesHeader: true, ...more };
};

export const FORMATS: Record<ConvertFormat, Format> = {
  mp4: MP4,
  fmp4: FRAGMENTED_MP4,
  webm: WEBM,
  mkv: MATROSKA,
  matroska: MATROSKA,
  ts: TRANSPORT_STREAM,
  mpegts: TRANSPORT_STREAM,
  m4a: {
    ...MP4,
    name: 'M4A',
    muxer: 'ipod',
    video: undefined,
    audio: codecs('aac', 'aac', 'alac ac3'),
    subtitles: undefined,
  },
  ogg: soundFormat('Ogg', codecs('opus', 'opus vorbis flac'), { cutsSound: 'opus', rewritesHeader: false }),
  flac: soundFormat('FLAC', codecs('flac', 'flac')),
  wav: soundFormat('WAV', codecs('pcm', PCM)),
  mp3: soundFormat('MP3', codecs('mp3', 'mp3'), { subtype: 'mpeg', cutsSound: 'hidden' }),
  gif: {
    name: 'GIF',
    muxer: 'gif',
    settings: [],
    subtype: 'gif',
    video: { holds: ['gif'], copies: [], encodes: ['gif'] },
  },
};

/** For a consumer that says what it accepts, everything that the container can hold is on offer. */
const offerAll = ({ holds }: Codecs, encodes: string): Codecs => ({ holds, copies: holds, encodes: words(encodes) });

/** Byte streams for a MediaSource, in pieces of about half a second. */
export const SEGMENT_FORMATS: Record<'mp4' | 'webm', Format> = {
  mp4: {
    ...FRAGMENTED_MP4,
    // Without an edit list, and with the first picture decoded when it is shown, times are written as they are.
    settings: [
      'movflags=frag_keyframe+delay_moov+default_base_moof+frag_discont+negative_cts_offsets+skip_trailer',
      'use_editlist=0',
      'avoid_negative_ts=disabled',
      'min_frag_duration=250000',
      'frag_duration=500000',
    ],
    video: offerAll(MP4.video as Codecs, 'h264 vp9 av1'),
    // FLAC loses nothing, and is the quickest to encode.
    audio: offerAll(MP4.audio as Codecs, 'flac opus aac'),
    isForBrowsers: false,
    isSegments: true,
  },
  webm: {
    ...WEBM,
    settings: ['cluster_time_limit=500', 'cluster_size_limit=4000000', 'avoid_negative_ts=disabled'],
    isForBrowsers: false,
    rewritesHeader: false,
    isSegments: true,
  },
};
