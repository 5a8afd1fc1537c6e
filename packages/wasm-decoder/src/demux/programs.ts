// What a transport stream announces may belong to several programmes, and need not have been sent yet.
import { traitsOf } from './containers';
import { DISPOSITION, type FileDescription, type StreamDescription } from './description';

/** Seconds by which the starts of two programmes may differ if they run on one clock. */
const SAME_CLOCK = 10;
const MEDIA_TYPES = ['video', 'audio'];

/** Whether the header lists the stream, but probing found no packet of it. */
export const isAbsent = ({ container }: FileDescription, { start, config }: StreamDescription): boolean =>
  traitsOf(container).listsAbsentTracks && start === undefined && !config.width && !config.sampleRate;

/** Whether the stream is what an earlier one has become, as FFmpeg opens another when an FLV track changes its codec. */
export function continuesAnother({ container, streams }: FileDescription, stream: StreamDescription): boolean {
  const { changesProgramme, broadcast } = traitsOf(container);
  const first = streams.find(({ type, id }) => type === stream.type && id === stream.id);
  return changesProgramme && !broadcast && first !== stream;
}

function firstOf(file: FileDescription, type: string, among = file.streams): StreamDescription | undefined {
  return among.find((stream) => stream.type === type && !isAbsent(file, stream));
}

function mainProgram(file: FileDescription): StreamDescription[] {
  const first = firstOf(file, 'video') ?? firstOf(file, 'audio');
  return file.streams.filter(({ program }) => !first || program === first.program);
}

/** Whether all the sound, or all the video, that the main programme announces is still to come. */
export function awaitsTrack(file: FileDescription): boolean {
  const streams = mainProgram(file);
  return MEDIA_TYPES.some((type) => streams.some((stream) => stream.type === type) && !firstOf(file, type, streams));
}

/** Makes the first programme with video the default, and hides those on other clocks, which have no place on its timeline. */
export function withMainProgram(file: FileDescription): FileDescription {
  const main = mainProgram(file);
  const defaults = MEDIA_TYPES.flatMap((type) => firstOf(file, type, main) ?? []);
  const start = Math.min(...defaults.map((stream) => stream.start ?? Infinity));
  if (main.length === file.streams.length || start === Infinity) return file;
  const end = Math.max(...defaults.map((stream) => (stream.start ?? start) + (stream.duration ?? 0)));
  const streams = file.streams.map((stream) => {
    if (defaults.includes(stream)) return { ...stream, disposition: stream.disposition | DISPOSITION.default };
    const belongs = main.includes(stream) || Math.abs((stream.start ?? Infinity) - start) < SAME_CLOCK;
    return belongs ? stream : { ...stream, type: 'data' };
  });
  return { ...file, streams, start, duration: end > start ? end - start : file.duration };
}
