import type { CommandLine } from './core/command-line';
import type { Blocks } from './protocol';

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
