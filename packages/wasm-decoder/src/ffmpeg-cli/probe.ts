// Asks ffprobe about a file, and puts the answer into the terms of our own demuxer.
import type { FileDescription, StreamDescription } from '../demux/description';
import { timelineOrigin } from '../demux/media-info';
import { AnyVideoError } from '../errors';
import { LIMITS } from '../limits';
import { type CommandLine, complaintOf } from './core/command-line';
import type { Blocks } from './protocol';
import { notMedia, unknownFormat } from './sniff';

type Tags = Record<string, string>;

interface ProbedStream {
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

interface Answer {
  format?: { format_name: string; probe_score: number; start_time?: string; duration?: string; tags?: Tags };
  streams?: ProbedStream[];
  chapters?: Array<{ start_time: string; end_time: string; tags?: Tags }>;
}

export interface Stream extends StreamDescription {
  index: number;
  pixelFormat: string;
  /** The core has a decoder for it, and knows the shape of what comes out. */
  decodable: boolean;
  /** Its timestamps stand still, so its sound can only be placed by counting from the beginning. */
  untimed?: boolean;
}

export interface Probe extends FileDescription {
  streams: Stream[];
  /** The container's time for the media timeline's 0. */
  origin: number;
}

/** Below this FFmpeg itself calls its choice of format a guess. */
const LEAST_SCORE = 25;

/** ffprobe's names for the code points of H.273, in order. */
const MATRICES = 'gbr bt709 - - fcc bt470bg smpte170m smpte240m ycgco bt2020nc bt2020c';
const PRIMARIES = '- bt709 - - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431 smpte432';
const TRANSFERS =
  '- bt709 - - bt470m bt470bg smpte170m smpte240m linear - - - - iec61966-2-1 - - smpte2084 - arib-std-b67';

export async function probe(cli: CommandLine): Promise<Probe> {
  const show = ['-show_format', '-show_streams', '-show_chapters', '-of', 'json=compact=1'];
  const args = ['-v', 'warning', '-max_streams', `${LIMITS.tracks}`, ...show, ...cli.inputArgs];
  const result = await cli.run({ program: 'ffprobe', args });
  const log = result.stderr.join('\n');
  if (log.includes('Could not open codec')) {
    throw new AnyVideoError(
      'unsupported-codec',
      `A track cannot be decoded: ${log
        .match(/^\[(\w+) @ \w+\](.*)/m)
        ?.slice(1)
        .join(':')}`,
    );
  }
  const {
    format,
    streams = [],
    chapters = [],
  }: Answer = result.stdout.at(-1) === '}' ? JSON.parse(result.stdout.join('\n')) : {};
  if (log.includes('max_streams')) {
    throw new AnyVideoError('limit-exceeded', `The file has more tracks than the limit of ${LIMITS.tracks}.`);
  }
  if (!format && /^\[\w+ @/m.test(log) && !log.includes('low score')) {
    throw new AnyVideoError('damaged', `The file is damaged or cut short: ${complaintOf(result)}.`);
  }
  if (!format || format.probe_score < LEAST_SCORE) throw unknownFormat();
  const container = format.format_name.replace(/,.*/, '');
  if (/^(tty|x?bin|adf|idf)$/.test(container)) throw notMedia('text');
  // Sniffing has let a JPEG through only if another follows it.
  const isStill = /^(image2|ico|fits|alias_pix|brender_pix|(?!jpeg).*_pipe)$/.test(container);
  if (isStill || (container === 'gif' && streams[0]?.nb_frames === '1')) throw notMedia('an image');

  const file = {
    container,
    start: Number(format.start_time) || 0,
    duration: Number(format.duration) || 0,
    durationIsGuess: log.includes('Estimating duration from bitrate'),
    tags: lowerCased(format.tags),
    streams: streams.map((stream, index) => toStream(stream, index, log)),
    chapters: chapters.map((c) => ({ start: Number(c.start_time), end: Number(c.end_time), tags: lowerCased(c.tags) })),
  };
  // FFmpeg's own RealMedia muxer stamps all sound with 0.
  if (container === 'rm') await markUntimed(cli, file.streams);
  return { ...file, origin: timelineOrigin(file) };
}

async function markUntimed(cli: CommandLine, streams: Stream[]): Promise<void> {
  const packets = await listPackets(cli, '%+#100');
  for (const sound of streams.filter(({ type }) => type === 'audio')) {
    const own = packets.filter(({ stream, time }) => stream === sound.index && !Number.isNaN(time));
    sound.untimed = own.length > 1 && own.every(({ time }) => time === own[0]?.time);
  }
}

/** The first of a sound track's filters. */
export const timingFilter = ({ untimed }: Stream): string => (untimed ? 'asetpts=STARTPTS+N/SR/TB' : 'anull');

export interface ListedPacket {
  stream: number;
  /** The container's own; NaN where it has none. */
  time: number;
  duration: number;
  key: boolean;
}

/** The packets of an interval in ffprobe's syntax, such as '10%20'. It decodes nothing. */
export async function listPackets(cli: CommandLine, interval: string, held?: Blocks): Promise<ListedPacket[]> {
  const show = ['-show_entries', 'packet=stream_index,pts_time,duration_time,flags', '-of', 'csv=p=0'];
  const args = ['-v', 'error', '-read_intervals', interval, ...show, ...cli.inputArgs];
  const { stdout } = await cli.run({ program: 'ffprobe', args }, held);
  return stdout.flatMap((line) => {
    const [stream, time, duration, flags] = line.split(',');
    if (!flags) return [];
    return { stream: Number(stream), time: Number(time), duration: Number(duration) || 0, key: flags.startsWith('K') };
  });
}

/**
 * Whether a seek lands where decoding can start. Other containers with video, mostly those of games and animations,
 * call every frame a key frame or lose their palette, so they are decoded from the beginning.
 */
export const seeksReliably = ({ container, streams }: Probe): boolean =>
  /^(mov|matroska|avi|asf|rm|nut|flv|ogg|mxf|gxf|mpeg|mpegts|dv|ivf|yuv4mpegpipe|wtv|nuv)$/.test(container) ||
  !streams.some(({ type, disposition }) => type === 'video' && !(disposition & COVER));

const DEFAULT = 1;
const COVER = 0x400;

function toStream(stream: ProbedStream, index: number, log: string): Stream {
  const { codec_type: type = 'data', codec_name: codec = 'unknown', width, height, channels, pix_fmt = '' } = stream;
  const sampleRate = Number(stream.sample_rate) || undefined;
  const hasDecoder = codec !== 'unknown' && !new RegExp(`Unsupported codec .* input stream ${index}$`, 'm').test(log);
  const turn = ((stream.side_data_list?.find(({ rotation }) => rotation)?.rotation ?? 0) * Math.PI) / 180;
  return {
    index,
    type,
    disposition: (stream.disposition?.default ? DEFAULT : 0) | (stream.disposition?.attached_pic ? COVER : 0),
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

const lowerCased = (tags: Tags = {}): Tags =>
  Object.fromEntries(Object.entries(tags).map(([name, text]) => [name.toLowerCase(), text]));
