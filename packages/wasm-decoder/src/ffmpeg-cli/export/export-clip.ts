import { AnyVideoError } from '@anyvideo/runtime';
import { toMediaInfo } from '../../demux/media-info';
import { CommandLine, complaintOf } from '../core/command-line';
import { listPackets } from '../list-packets';
import { type Probe, probe, seeksReliably } from '../probe';
import type { Stream } from '../probed-stream';
import type { Blocks, Host } from '../protocol';
import { refuseNonMedia } from '../sniff';
import { type ClipOptions, checkClipArguments } from './clip-options';
import { audioArgs, TOLERANCE, videoArgs } from './track-args';

const OUTPUT = '/clip';
/** Seconds read before a clip's key frame, for the sound's sake, and past its end, for reordered pictures. */
const MARGIN = 0.5;

export async function exportClip(host: Host, source: string | URL | Blob, options: ClipOptions = {}): Promise<Blob> {
  const { start, end, format } = checkClipArguments(source, options);
  const cli = await CommandLine.open(host, source, { ...options, onProgress: undefined });
  let reported = -1;
  const report = (fraction: number) => {
    if (!(fraction > reported) || cli.signal.aborted) return;
    reported = fraction;
    try {
      options.onProgress?.(fraction);
    } catch (error) {
      cli.close(error);
    }
  };
  try {
    report(0);
    refuseNonMedia(await cli.input.head(cli.signal));
    const file = await probe(cli);
    const { tracks, duration } = toMediaInfo(file);
    const [video, audio] = ['video', 'audio'].map(
      (type) => file.streams[tracks.find((track) => track.type === type && track.isDefault)?.id ?? -1],
    );
    const mediaEnd = file.durationIsGuess ? Infinity : duration;
    if (start >= mediaEnd) throw new RangeError(`The clip starts at ${start} s, but the media ends at ${mediaEnd} s.`);
    const length = Math.min(end, mediaEnd) - start;

    const held: Blocks = new Map();
    const { seek, lead } = await findEntry(cli, file, video, { start, end }, held);
    const args = [
      // Times count from the point of the seek, and the offset moves the start of the clip to 0.
      ...(seek > 0 ? ['-noaccurate_seek', '-ss', fixed(seek + file.origin - (file.start ?? 0))] : []),
      ...['-itsoffset', fixed(seek > 0 ? seek - start : (file.start ?? 0) - file.origin - start), ...cli.inputArgs],
      ...(video ? ['-map', `0:${video.index}`, ...videoArgs(video, format, lead)] : []),
      ...(audio ? ['-map', `0:${audio.index}`, ...audioArgs(audio, format)] : []),
      ...(length < Infinity ? ['-t', fixed(length)] : []),
      ...(format === 'mp4' ? ['-movflags', '+faststart'] : []),
      ...['-map_chapters', '-1', '-abort_on', 'empty_output', '-stats_period', '0.1', '-f', format, OUTPUT],
    ];
    // Before its first packet ffmpeg reports a huge time.
    const onProgress = (seconds: number) =>
      seconds < 1e9 && report(Math.min(seconds / Math.min(length, duration - start), 0.99));
    const result = await cli.run({ program: 'ffmpeg', args, output: OUTPUT, onProgress }, held);
    if (!result.output) throw new AnyVideoError('damaged', `The clip could not be made: ${complaintOf(result)}.`);
    report(1);
    cli.signal.throwIfAborted();
    return new Blob([result.output as Uint8Array<ArrayBuffer>], { type: `${video ? 'video' : 'audio'}/${format}` });
  } finally {
    cli.close();
  }
}

const fixed = (seconds: number) => seconds.toFixed(6);

/**
 * Where to seek for a clip, and how far before it its last key frame lies. Listing the packets also downloads them,
 * so that the encoding is not broken off and begun again.
 */
async function findEntry(
  cli: CommandLine,
  file: Probe,
  video: Stream | undefined,
  { start, end }: { start: number; end: number },
  held: Blocks,
): Promise<{ seek: number; lead?: number }> {
  const until = end < Infinity ? fixed(end + file.origin + MARGIN) : '';
  const canSeek = seeksReliably(file) && !file.streams.some(({ untimed }) => untimed);
  for (let backoff = video ? 0 : MARGIN; ; backoff = backoff * 4 || 1) {
    const seek = canSeek && start > backoff ? start + TOLERANCE - backoff : 0;
    const packets = await listPackets(cli, `${seek ? fixed(seek + file.origin) : ''}%${until}`, held);
    if (!video) return { seek };
    const pictures = packets.filter(({ stream }) => stream === video.index);
    const keys = pictures.filter(({ key }) => key).map(({ time }) => time - file.origin);
    const key = keys.findLast((time) => time <= start + TOLERANCE) ?? (seek ? undefined : keys[0]);
    // Pictures without presentation times cannot be copied.
    const isTimed = pictures.every(({ time }) => !Number.isNaN(time));
    if (key !== undefined && isTimed) return { seek, lead: start - key };
    if (!seek || (!isTimed && backoff && pictures[0]?.key)) return { seek };
  }
}
