// Puts what ffprobe says of a stream into the terms of our own demuxer.
import { DISPOSITION, type StreamDescription } from '../demux/description';

export type Tags = Record<string, string>;

export interface ProbedStream {
  codec_type?: string;
  codec_name?: string;
  codec_tag?: string;
  width?: number;
  height?: number;
  pix_fmt?: string;
  sample_aspect_ratio?: string;
  avg_frame_rate?: string;
  r_frame_rate?: string;
  field_order?: string;
  color_range?: string;
  color_space?: string;
  color_primaries?: string;
  color_transfer?: string;
  sample_rate?: string;
  channels?: number;
  start_time?: string;
  nb_frames?: string;
  disposition?: Record<string, number>;
  side_data_list?: Array<{ rotation?: number }>;
  tags?: Tags;
}

export interface Stream extends StreamDescription {
  index: number;
  pixelFormat: string;
  /** The core has a decoder for it, and knows the shape of what comes out. */
  decodable: boolean;
  /** Its timestamps stand still, so its sound can only be placed by counting from the beginning. */
  untimed?: boolean;
}

/** ffprobe's names for the code points of H.273, in order. */
const MATRICES = 'gbr bt709 - - fcc bt470bg smpte170m smpte240m ycgco bt2020nc bt2020c';
const PRIMARIES = '- bt709 - - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431 smpte432';
const TRANSFERS =
  '- bt709 - - bt470m bt470bg smpte170m smpte240m linear - - - - iec61966-2-1 - - smpte2084 - arib-std-b67';

export const isMovingPicture = ({ type, disposition }: Stream): boolean =>
  type === 'video' && !(disposition & DISPOSITION.cover);

/** The first of a sound track's filters. */
export const timingFilter = ({ untimed }: Stream): string => (untimed ? 'asetpts=STARTPTS+N/SR/TB' : 'anull');

export function toStream(stream: ProbedStream, index: number, log: string): Stream {
  const { codec_type: type = 'data', codec_name: codec = 'unknown', width, height, channels, pix_fmt = '' } = stream;
  const sampleRate = Number(stream.sample_rate) || undefined;
  const hasDecoder = codec !== 'unknown' && !new RegExp(`Unsupported codec .* input stream ${index}$`, 'm').test(log);
  const turn = ((stream.side_data_list?.find(({ rotation }) => rotation)?.rotation ?? 0) * Math.PI) / 180;
  return {
    index,
    type,
    disposition:
      (stream.disposition?.default ? DISPOSITION.default : 0) |
      (stream.disposition?.attached_pic ? DISPOSITION.cover : 0),
    start: stream.start_time === undefined ? undefined : Number(stream.start_time),
    config: { codec, codecTag: Number(stream.codec_tag), width, height, sampleRate, channels },
    tags: lowerCased(stream.tags),
    pixelFormat: pix_fmt,
    decodable: hasDecoder && !!(type === 'video' ? width && height : sampleRate && channels),
    pixelAspect: ratio(stream.sample_aspect_ratio),
    frameRate: ratio(stream.avg_frame_rate) || ratio(stream.r_frame_rate),
    fieldOrder: /^[tb]{2}$/.test(stream.field_order ?? '') ? 2 : 0,
    matrix: [Math.cos(turn), -Math.sin(turn), Math.sin(turn), Math.cos(turn)],
    color: {
      matrix: codePoint(MATRICES, stream.color_space),
      primaries: codePoint(PRIMARIES, stream.color_primaries),
      transfer: codePoint(TRANSFERS, stream.color_transfer),
      fullRange: stream.color_range === 'pc' || pix_fmt.startsWith('yuvj'),
    },
  };
}

function codePoint(names: string, name = ''): number {
  const index = names.split(' ').indexOf(name);
  return index < 0 ? 2 : index;
}

function ratio(text = ''): number {
  const [above = 0, below = 0] = text.split(/[:/]/).map(Number);
  return below ? above / below : 0;
}

export const lowerCased = (tags: Tags = {}): Tags =>
  Object.fromEntries(Object.entries(tags).map(([name, text]) => [name.toLowerCase(), text]));
