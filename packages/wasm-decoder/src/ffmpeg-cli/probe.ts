// Asks ffprobe about a file, and refuses what it cannot make media of.

import { AnyVideoError, LIMITS } from '@anyvideo/runtime';
import type { FileDescription } from '../demux/description';
import { tooManyTracks } from '../demux/diagnose';
import { timelineOrigin } from '../demux/media-info';
import { type CommandLine, complaintOf } from './core/command-line';
import { listPackets } from './list-packets';
import { isMovingPicture, lowerCased, type ProbedStream, type Stream, type Tags, toStream } from './probed-stream';
import { notMedia, unknownFormat } from './sniff';

interface Answer {
  format?: { format_name: string; probe_score: number; start_time?: string; duration?: string; tags?: Tags };
  streams?: ProbedStream[];
  chapters?: Array<{ start_time: string; end_time: string; tags?: Tags }>;
}

export interface Probe extends FileDescription {
  streams: Stream[];
  /** The container's time for the media timeline's 0. */
  origin: number;
}

/** Below this FFmpeg itself calls its choice of format a guess. */
const LEAST_SCORE = 25;

export async function probe(cli: CommandLine): Promise<Probe> {
  const show = ['-show_format', '-show_streams', '-show_chapters', '-of', 'json=compact=1'];
  const args = ['-v', 'warning', '-max_streams', `${LIMITS.tracks}`, ...show, ...cli.inputArgs];
  const result = await cli.run({ program: 'ffprobe', args });
  const log = result.stderr.join('\n');
  if (log.includes('Could not open codec')) {
    const [, decoder, cause] = /^\[(\w+) @ \w+\](.*)/m.exec(log) ?? [];
    throw new AnyVideoError('unsupported-codec', `A track cannot be decoded${decoder ? `: ${decoder}:${cause}` : '.'}`);
  }
  const answer: Answer = result.stdout.at(-1) === '}' ? JSON.parse(result.stdout.join('\n')) : {};
  const { format, streams = [], chapters = [] } = answer;
  if (log.includes('max_streams')) throw tooManyTracks();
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

/**
 * Whether a seek lands where decoding can start. Other containers with video, mostly those of games and animations,
 * call every frame a key frame or lose their palette, so they are decoded from the beginning.
 */
export const seeksReliably = ({ container, streams }: Probe): boolean =>
  /^(mov|matroska|avi|asf|rm|nut|flv|ogg|mxf|gxf|mpeg|mpegts|dv|ivf|yuv4mpegpipe|wtv|nuv)$/.test(container) ||
  !streams.some(isMovingPicture);
