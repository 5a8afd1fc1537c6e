// Reads one TrackEntry of a WebM initialization segment.
import { AnyVideoError } from '@anyvideo/runtime';
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import { damaged, encrypted, unsupportedCodec } from '../faults';
import type { StreamTrack } from '../parser';
import { audioTrack, videoTrack } from '../tracks';
import { ID, type Master } from './ebml';

export interface WebmTrack {
  info: StreamTrack;
  /** In seconds; 0 when not stated. */
  frameDuration: number;
  /** Seconds of priming, by which the timestamps are late. */
  codecDelay: number;
}

const CODECS = new Map([
  ['V_VP8', 'vp8'],
  ['V_VP9', 'vp9'],
  ['V_AV1', 'av1'],
  ['V_MPEG4/ISO/AVC', 'h264'],
  ['V_MPEGH/ISO/HEVC', 'hevc'],
  ['V_MPEGI/ISO/VVC', 'vvc'],
  ['A_VORBIS', 'vorbis'],
  ['A_OPUS', 'opus'],
  ['A_FLAC', 'flac'],
  ['A_AAC', 'aac'],
  ['A_MPEG/L3', 'mp3'],
  ['A_AC3', 'ac3'],
  ['A_EAC3', 'eac3'],
  ['A_DTS', 'dts'],
]);

const VIDEO = 1;
const AUDIO = 2;

function readCodec(entry: Master, prefix: string): CodecConfig {
  const encodings = entry.master(ID.ContentEncodings)?.masters(ID.ContentEncoding) ?? [];
  if (encodings.some((encoding) => encoding.bytes(ID.ContentEncryption))) throw encrypted();
  if (encodings.length)
    throw new AnyVideoError('unsupported-container', 'The stream has a compressed track, which WebM does not allow.');
  const name = entry.text(ID.CodecID) ?? '';
  const codec = name.startsWith(prefix) && CODECS.get(name);
  if (!codec) throw unsupportedCodec(name);
  const data = codec === 'vp9' ? undefined : entry.bytes(ID.CodecPrivate);
  // FLAC's decoder takes the STREAMINFO block alone.
  return { codec, extradata: codec === 'flac' ? data?.slice(8, 42) : data?.slice() };
}

function readAppearance(video: Master | undefined, width: number, height: number) {
  const colour = video?.master(ID.Colour);
  const shape = (video?.uint(ID.DisplayWidth) ?? width) / (video?.uint(ID.DisplayHeight) ?? height);
  return {
    pixelAspect: (shape * height) / width,
    hasAlpha: video?.uint(ID.AlphaMode) === 1,
    color: colour && {
      matrix: colour.uint(ID.MatrixCoefficients) ?? 2,
      primaries: colour.uint(ID.Primaries) ?? 2,
      transfer: colour.uint(ID.TransferCharacteristics) ?? 2,
      fullRange: colour.uint(ID.Range) === 2,
    },
  };
}

/** The track is null when it is neither sound nor picture. */
export function readTrackEntry(entry: Master): [id: number, track: WebmTrack | null] {
  const id = entry.uint(ID.TrackNumber);
  if (!id) throw damaged('A WebM track has no number.');
  const type = entry.uint(ID.TrackType);
  if (type !== VIDEO && type !== AUDIO) return [id, null];
  const naming = { id, label: entry.text(ID.Name), language: entry.text(ID.LanguageBCP47) ?? entry.text(ID.Language) };
  const frameDuration = (entry.uint(ID.DefaultDuration) ?? 0) / 1e9;
  let info: StreamTrack;
  if (type === VIDEO) {
    const video = entry.master(ID.Video);
    const size = { width: video?.uint(ID.PixelWidth) ?? 0, height: video?.uint(ID.PixelHeight) ?? 0 };
    const appearance = {
      ...readAppearance(video, size.width, size.height),
      frameRate: frameDuration && 1 / frameDuration,
    };
    info = videoTrack(naming, { ...readCodec(entry, 'V_'), ...size }, appearance);
  } else {
    const audio = entry.master(ID.Audio);
    const format = { sampleRate: audio?.float(ID.SamplingFrequency) ?? 8000, channels: audio?.uint(ID.Channels) ?? 1 };
    info = audioTrack(naming, { ...readCodec(entry, 'A_'), ...format });
  }
  return [id, { info, frameDuration, codecDelay: (entry.uint(ID.CodecDelay) ?? 0) / 1e9 }];
}
