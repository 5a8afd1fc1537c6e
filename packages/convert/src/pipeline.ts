// Opens each track's route, merges their packets in order of time, and hands them to the writer.
import type { Gap, Job, OutputPacket, OutputTrack, Route } from './job';
import { GifWriter } from './write/gif-writer';
import { Muxer } from './write/muxer';
import type { WriterOptions } from './write/writer';

export interface PipelineOptions extends WriterOptions {
  /** Told how far the output has got. */
  onTime?(time: number): void;
}

export async function* runPipeline(job: Job, routes: Route[], options: PipelineOptions = {}) {
  const { format } = job;
  const module = format.muxer === 'gif' ? undefined : Muxer.load();
  module?.catch(() => {});
  const tracks = await openTracks(job, routes);
  if (!tracks.some(({ first, info }) => first && info.type !== 'subtitle')) {
    if (format.isSegments || job.cutoff?.stop.aborted) return;
    throw new RangeError(`The chosen tracks have nothing from ${job.start} s to ${job.end} s.`);
  }
  const writer = module ? await Muxer.open(await module, job, tracks, options) : new GifWriter(tracks);
  for await (const [index, packet] of interleave(tracks)) {
    job.signal.throwIfAborted();
    if (!packet.data) continue;
    writer.write(index, packet);
    options.onTime?.(packet.time);
    for (const bytes of writer.take()) yield bytes;
  }
  yield* writer.finish();
}

async function openTracks(job: Job, routes: Route[]): Promise<OutputTrack[]> {
  if (!job.format.isSegments) {
    const tracks = await Promise.all(routes.map((route) => route.open(job)));
    return tracks.filter(({ first }) => first);
  }
  // The video comes first, and the sound begins where that turns out to begin. A track stays even if it is empty here,
  // as a SourceBuffer wants the same tracks in every initialization segment.
  const tracks: OutputTrack[] = [];
  for (const route of routes) {
    const start = Math.max(Math.min(tracks[0]?.first?.time ?? Infinity, job.start), 0);
    tracks.push(await route.open({ ...job, start }));
  }
  return tracks;
}

const orderOf = (packet: OutputPacket | Gap | undefined) =>
  packet ? ((packet as OutputPacket).decodeTime ?? packet.time) : Infinity;

/** Holds one packet of each track, so a slow track makes the others wait instead of queueing. */
async function* interleave(tracks: OutputTrack[]): AsyncGenerator<[number, OutputPacket | Gap]> {
  const next = async (index: number) => (await tracks[index]?.packets.next())?.value || undefined;
  const heads = await Promise.all(tracks.map((_, index) => next(index)));
  for (;;) {
    const times = heads.map(orderOf);
    const index = times.indexOf(Math.min(...times));
    const packet = heads[index];
    if (!packet) return;
    yield [index, packet];
    heads[index] = await next(index);
  }
}
