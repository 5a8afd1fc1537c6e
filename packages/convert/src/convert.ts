// convert(): opens the source, plans a route for each track, and runs the pipeline over the range.
import type { Media, MediaInput } from '@anyvideo/wasm-decoder';
import { checkOptions } from './check-options';
import { Cutoff } from './cutoff';
import { FORMATS } from './formats';
import type { Host } from './job';
import type { ConvertOptions } from './options';
import { runPipeline } from './pipeline';
import { type PlanOptions, plan } from './plan/plan';
import { toStream } from './streams';
import type { WriterOptions } from './write/writer';

/** What exportClip() and record() set besides the public options. */
export interface Extras extends Pick<PlanOptions, 'accepts'>, Pick<WriterOptions, 'heldBytes'> {
  playhead?(): number;
  onPlan?(mimeType: string): void;
  /** Aborted when the conversion is over. */
  onStart?(signal: AbortSignal): void;
}

export function convert(host: Host, source: MediaInput | Media, options: ConvertOptions = {}, extras: Extras = {}) {
  checkOptions(options);
  return toStream(async function* (signal) {
    extras.onStart?.(signal);
    const report = risingOnly(options.onProgress, signal);
    report(0);
    // The signal closes a Media that is opened here, and leaves the caller's own open.
    const media =
      source instanceof host.Media
        ? source
        : await host.openMedia(source, { ...options, signal, onProgress: undefined });
    const { duration, seekable } = media.status;
    const { live } = media.feed;
    const { end = Infinity, start = live ? (seekable[0]?.[0] ?? 0) : 0 } = options;
    if (start > 0 && start >= duration)
      throw new RangeError(`The range starts at ${start} s, but the media ends at ${duration} s.`);

    const format = FORMATS[options.format ?? (live && end === Infinity ? 'fmp4' : 'mp4')];
    const cutoff = options.stop && new Cutoff(options.stop, extras.playhead);
    const job = { host, media, format, start, end, signal, cutoff };
    // Nobody chose the place at which a live stream happens to begin, so it is not worth encoding for.
    const trim = options.trim ?? (live && options.start === undefined && start > 0 ? 'key-frames' : 'exact');
    const planned = await plan(job, { ...options, trim, accepts: extras.accepts });
    extras.onPlan?.(planned.mimeType);
    job.start = planned.start;
    yield* runPipeline(job, planned.routes, {
      onPatch: options.onPatch,
      heldBytes: extras.heldBytes,
      onTime: (time) => report(Math.min((time - job.start) / (Math.min(end, media.status.duration) - job.start), 0.99)),
    });
    report(1);
  }, options.signal);
}

/** Steps of less than a thousandth are left out, as a caller may draw a bar for each. */
function risingOnly(onProgress: ConvertOptions['onProgress'], signal: AbortSignal): (fraction: number) => void {
  let reported = -1;
  return (fraction) => {
    if (fraction - reported >= 0.001) {
      reported = fraction;
      onProgress?.(fraction);
    }
    signal.throwIfAborted();
  };
}
