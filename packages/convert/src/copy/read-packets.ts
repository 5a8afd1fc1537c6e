// Reads a track's packets from the Media's feed.
import type { Packet, TrackInfo } from '@anyvideo/wasm-decoder';
import { remotePackets } from '@anyvideo/wasm-decoder/internal';
import type { Gap, Job } from '../job';
import { linkedController, onAbort, readFor } from '../streams';

/** Seconds before the end of the job from which batches are short again, so that little is read beyond it. */
const LAST_STRETCH = 4;

async function* read(
  { media: { feed }, end: jobEnd }: Job,
  track: TrackInfo,
  start: number,
  signal: AbortSignal,
  inBulk = false,
) {
  signal.throwIfAborted();
  const port = await feed.connect(track.id, signal);
  const cursor = remotePackets(port, true).read(track.id, Math.max(start, 0));
  onAbort(signal, () => {
    cursor.close();
    port.close();
  });
  const nextBatch = (isLong: boolean) => {
    signal.throwIfAborted();
    const pending = cursor.next(isLong);
    const batch = feed.guard?.(pending) ?? pending;
    // A failure is met when its turn comes, if it does.
    for (const promise of [pending, batch]) promise.catch(() => {});
    return batch;
  };
  for (let pending = nextBatch(false); ; ) {
    const { packets, until, end } = await pending;
    // The source works on the next batch while this one is written.
    if (!end) pending = nextBatch(inBulk && until < jobEnd - LAST_STRETCH);
    yield* packets;
    if (end) return;
    if (!packets.length) yield { time: until } as Gap;
  }
}

/** From the key frame at or before `start` on. */
export const readPackets = (job: Job, track: TrackInfo, start: number): AsyncGenerator<Packet | Gap, void> =>
  // A viewer waits for the first segments, so they are not held up by long batches.
  readFor(job, (signal) => read(job, track, start, signal, !job.format.isSegments));

/** Shows `visit` the packets from the key frame at or before `start`, for as long as it returns true. */
export async function samplePackets(job: Job, track: TrackInfo, start: number, visit: (packet: Packet) => boolean) {
  const lifetime = linkedController(job.signal, job.cutoff?.stop);
  try {
    for await (const packet of read(job, track, start, lifetime.signal)) if (packet.data && !visit(packet)) return;
  } catch (error) {
    if (!job.cutoff?.stop.aborted) throw error;
  } finally {
    lifetime.abort();
  }
}
